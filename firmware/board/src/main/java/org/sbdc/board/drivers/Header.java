package org.sbdc.board.drivers;

import com.pi4j.Pi4J;
import com.pi4j.context.Context;
import com.pi4j.io.IOType;
import com.pi4j.io.gpio.digital.DigitalInput;
import com.pi4j.io.gpio.digital.DigitalOutput;
import com.pi4j.io.gpio.digital.DigitalState;
import com.pi4j.io.gpio.digital.PullResistance;
import com.pi4j.io.i2c.I2C;
import com.pi4j.io.pwm.Pwm;
import com.pi4j.io.pwm.PwmType;
import com.pi4j.io.spi.Spi;
import com.pi4j.io.spi.SpiBus;
import com.pi4j.io.spi.SpiChipSelect;
import com.pi4j.io.spi.SpiMode;
import com.pi4j.provider.Provider;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.ReadableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import org.sbdc.mqtt.wiring.Wiring;

/**
 * Opens pins and I²C devices in a safe state, and names the one that fails. GPIO, PWM and I²C have
 * a Pi4J context each, so that a fault in one cannot keep the motors from being turned off.
 */
public final class Header implements AutoCloseable {
  private static final String PIN_FIX =
      "stop any other program that holds it, and run as a member of the group gpio";

  private final Computer computer;
  private final OptionalInt channel;
  private final int bus;
  private final String robot;
  private final Map<IOType, Context> contexts = new EnumMap<>(IOType.class);
  private final Map<String, I2C> chips = new HashMap<>();
  private final List<Closeable> devices = new CopyOnWriteArrayList<>();

  Header(Computer computer, Wiring wiring) {
    this(computer, wiring, "");
  }

  Header(Computer computer, Wiring wiring, String robot) {
    this.robot = robot;
    this.computer = computer;
    channel =
        wiring.values().isWritten("i2c.bus")
            ? OptionalInt.empty()
            : wiring.kind().multiplexerChannel();
    int usual =
        wiring.buses().stream()
            .filter(number -> Files.exists(i2cDevices().resolve("i2c-" + number)))
            .findFirst()
            .orElse(wiring.buses().get(0));
    bus = multiplexedBus(0).orElse(usual);
  }

  /** The id of the robot whose board this is, if a bundle named it; else empty. */
  String robot() {
    return robot;
  }

  int bus() {
    return bus;
  }

  /** The bus that is so many channels after the chassis's own, on the multiplexer of both. */
  int busAfter(int channels) {
    return multiplexedBus(channels).orElse(bus + channels);
  }

  private OptionalInt multiplexedBus(int channelsAfter) {
    return channel.isEmpty()
        ? OptionalInt.empty()
        : KernelDevices.multiplexedBus(computer.sysfs(), channel.getAsInt() + channelsAfter);
  }

  Path sysfs() {
    return computer.sysfs();
  }

  /** The kernel's list of I²C buses and of the chips that it drives itself. */
  Path i2cDevices() {
    return computer.sysfs().resolve("bus/i2c/devices");
  }

  /** An output that is low from its first instant. */
  public DigitalOutput output(int pin, String part) {
    return named(
        part + " on GPIO " + pin,
        PIN_FIX,
        () ->
            gpio()
                .dout()
                .create(
                    DigitalOutput.newConfigBuilder(gpio())
                        .id("gpio" + pin)
                        .address(pin)
                        .initial(DigitalState.LOW)
                        .build()));
  }

  /** An input with a pull-up. Poll it: Pi4J's listener thread can end as soon as it starts. */
  public DigitalInput input(int pin, String part) {
    return named(
        part + " on GPIO " + pin,
        PIN_FIX,
        () ->
            gpio()
                .din()
                .create(
                    DigitalInput.newConfigBuilder(gpio())
                        .id("gpio" + pin)
                        .address(pin)
                        .pull(PullResistance.PULL_UP)
                        .debounce(0L)
                        .build()));
  }

  /** A PWM output at a duty cycle of zero: Pi4J takes an unset one for 50%. */
  public Pwm pwm(int pin, int hertz, String part) {
    return named(
        part + " on GPIO " + pin,
        PIN_FIX,
        () -> {
          Context context = contexts.computeIfAbsent(IOType.PWM, type -> with(computer.pwm()));
          return context
              .pwm()
              .create(
                  Pwm.newConfigBuilder(context)
                      .id("pwm" + pin)
                      .address(pin)
                      .pwmType(PwmType.HARDWARE)
                      .frequency(hertz)
                      .dutyCycle(0)
                      .build());
        });
  }

  /** A chip on the chassis's I²C bus. */
  public Chip chip(int address, String part) {
    return chip(bus, address, part);
  }

  Chip chip(int onBus, int address, String part) {
    String name = "%s at 0x%02x on I²C bus %d".formatted(part, address, onBus);
    return named(
        name,
        (onBus == 1
                ? "run 'sbdc flash' to turn I²C on"
                : "install the maker's overlay that adds this bus")
            + ", and run as a member of the group i2c",
        () ->
            new Chip(
                chips.computeIfAbsent(
                    "i2c%d-%d".formatted(onBus, address), id -> i2c(id, onBus, address)),
                name));
  }

  private I2C i2c(String id, int onBus, int address) {
    Context context = contexts.computeIfAbsent(IOType.I2C, type -> with(computer.i2c()));
    return context
        .i2c()
        .create(I2C.newConfigBuilder(context).id(id).bus(onBus).device(address).build());
  }

  /** A device on SPI bus 0, in mode 0. */
  public Spi spi(int chipSelect, int hertz, String part) {
    return named(
        part,
        "run 'sbdc flash' to turn SPI on, and run as a member of the group spi",
        () -> {
          Context context = contexts.computeIfAbsent(IOType.SPI, type -> with(computer.spi()));
          return context
              .spi()
              .create(
                  Spi.newConfigBuilder(context)
                      .id("spi" + chipSelect)
                      .bus(SpiBus.BUS_0)
                      .chipSelect(SpiChipSelect.getByNumber(chipSelect))
                      .mode(SpiMode.MODE_0)
                      .baud(hertz)
                      .build());
        });
  }

  SerialLine serial(String device, int baud, String part) {
    try {
      SerialLine line = computer.serial(device, baud);
      devices.add(line);
      return line;
    } catch (IOException | RuntimeException | LinkageError failed) {
      throw new HardwareException(
          "cannot open " + part,
          "check its cable, stop any other program that holds it, and run as a member of the group dialout",
          failed);
    }
  }

  Optional<ReadableByteChannel> inputEvents(String name, String part) {
    try {
      Optional<ReadableByteChannel> device = computer.inputEvents(name);
      device.ifPresent(devices::add);
      return device;
    } catch (IOException missing) {
      throw new HardwareException(
          "cannot open " + part,
          "run 'sbdc flash', which adds dtoverlay=rotary-encoder to config.txt, and run as a member of the group input",
          missing);
    }
  }

  /** Pi4J drops a provider that fails to start, with no more than a line in its log. */
  private Context gpio() {
    Context context =
        contexts.computeIfAbsent(
            IOType.DIGITAL_INPUT, type -> with(computer.inputs(), computer.outputs()));
    if (!context.hasProvider(IOType.DIGITAL_OUTPUT)) {
      throw new HardwareException(
          "there is no GPIO provider: Pi4J found no GPIO chip that it may open",
          "run as a member of the group gpio, which must own /dev/gpiochip*");
    }
    return context;
  }

  private static Context with(Provider<?, ?, ?>... providers) {
    return Pi4J.newContextBuilder().noAutoDetect().add(providers).build();
  }

  private static <T> T named(String part, String fix, Supplier<T> opening) {
    try {
      return opening.get();
    } catch (HardwareException explained) {
      throw explained;
    } catch (RuntimeException failed) {
      throw new HardwareException("cannot open " + part, fix, failed);
    } catch (LinkageError noLibrary) {
      throw new HardwareException(
          "cannot open " + part + ": Pi4J's native library did not load",
          "use an ARMv7 or 64-bit ARM board, with a /tmp that is not mounted noexec",
          noLibrary);
    }
  }

  /** Closes one device early. */
  void release(Closeable device) {
    devices.remove(device);
    try {
      device.close();
    } catch (IOException gone) {
      // Nothing was left to write, and the other devices must still be closed.
    }
  }

  @Override
  public void close() {
    contexts.values().forEach(Context::shutdown);
    contexts.clear();
    devices.forEach(this::release);
  }
}
