package org.sbdc.bench.pins;

import com.pi4j.io.gpio.digital.DigitalInputProvider;
import com.pi4j.io.gpio.digital.DigitalOutputProvider;
import com.pi4j.io.i2c.I2CProvider;
import com.pi4j.io.pwm.PwmProvider;
import com.pi4j.io.spi.Spi;
import com.pi4j.io.spi.SpiConfig;
import com.pi4j.io.spi.SpiProvider;
import com.pi4j.plugin.mock.provider.spi.MockSpi;
import com.pi4j.plugin.mock.provider.spi.MockSpiProviderImpl;
import java.io.IOException;
import java.nio.channels.ReadableByteChannel;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.function.LongSupplier;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sbdc.board.drivers.Computer;
import org.sbdc.board.drivers.SerialLine;
import org.sbdc.mqtt.wiring.Wiring;

/**
 * A Raspberry Pi with parts soldered on as a wiring says, reversed ones included. It outlives the
 * drivers that are opened on it. Wheel 0 is the left one.
 */
public final class MockBoard implements Computer, AutoCloseable {
  final MockGpio gpio = new MockGpio();
  final MockSysfs sysfs = new MockSysfs();
  final MockBus bus;

  /** The number that the kernel has given to the bus of the chassis. */
  final int busNumber;

  final List<String> bootLines;
  final Map<String, SerialLine> serialPorts = new HashMap<>();

  /** What answers a transfer, by chip select. */
  final Map<Integer, UnaryOperator<byte[]>> spiDevices = new HashMap<>();

  double batteryVolts;
  final ChassisModel.@Nullable Parts chassis;

  private final Wiring wiring;
  private final IntToDoubleFunction rangeMetres;
  private final LongSupplier clock;
  private final Map<String, MockEncoder> encoders = new HashMap<>();

  /** The function gives the distance that each range sensor has in front of it. */
  public MockBoard(Wiring wiring, IntToDoubleFunction rangeMetres, LongSupplier clock) {
    this(wiring, wiring.bootLines(), rangeMetres, clock);
  }

  /** Boots with these lines in {@code config.txt}. */
  MockBoard(
      Wiring wiring, List<String> bootLines, IntToDoubleFunction rangeMetres, LongSupplier clock) {
    this.wiring = wiring;
    this.rangeMetres = rangeMetres;
    this.clock = clock;
    this.bootLines = bootLines;
    busNumber = wiring.buses().get(0) + busesBeforeTheMultiplexer();
    bus = new MockBus(busNumber);
    bootLines.forEach(this::loadOverlay);
    List<Vl53l0xModel> sensors =
        IntStream.range(0, wiring.addedRangeCount())
            .mapToObj(index -> new Vl53l0xModel(range(index), clock))
            .toList();
    if (sensors.size() == 1) {
      bus.plug(Wiring.RANGE_SENSOR_ADDRESS, sensors.get(0));
    } else if (sensors.size() > 1) {
      Tca9548aModel multiplexer = new Tca9548aModel();
      bus.plug(wiring.muxAddress(), multiplexer);
      bus.plug(Wiring.RANGE_SENSOR_ADDRESS, multiplexer.behind(sensors));
    }
    // An untouched switch leaves its pin pulled up, unless it is normally closed.
    wiring.buttonPin().ifPresent(pin -> gpio.set(pin, !wiring.buttonNormallyClosed()));
    chassis = wiring.hasMotors() ? ChassisModels.of(wiring).connect(this, wiring) : null;
  }

  /** A bus made in software takes the next free number, as a multiplexer's channels do. */
  private int busesBeforeTheMultiplexer() {
    return wiring.kind().multiplexerChannel().isEmpty()
        ? 0
        : (int) bootLines.stream().filter(line -> line.startsWith("dtoverlay=i2c-gpio")).count();
  }

  /** Whether a line such as {@code gpio=16,24=op,dh} gives a pin this setting. */
  boolean bootsWith(int pin, String setting) {
    return bootLines.stream()
        .map(line -> line.split("=", -1))
        .anyMatch(
            parts ->
                parts[0].equals("gpio")
                    && List.of(parts[1].split(",", -1)).contains(Integer.toString(pin))
                    && List.of(parts[2].split(",", -1)).contains(setting));
  }

  /** Adds a Pi-puck's own chips. The e-puck answers only with power, and out of its reset. */
  void addPiPuck(ChipModel ePuck) {
    sysfs.addMultiplexer(busNumber - 1);
    addBatteryGauge(busNumber - 1, 1);
    if (bootsWith(5, "dh") && bootsWith(24, "dh")) {
      plug(wiring.address(), ePuck);
    }
  }

  private void loadOverlay(String line) {
    if (line.startsWith("dtoverlay=rotary-encoder")) {
      MockEncoder encoder = new MockEncoder(line);
      encoders.put(encoder.name(), encoder);
    } else if (line.startsWith("dtoverlay=ads1015")) {
      Matcher gain = Pattern.compile("cha_gain=(\\d)").matcher(line);
      addBatteryGauge(busNumber, gain.find() ? Integer.parseInt(gain.group(1)) : 2);
    }
  }

  /** The distance that a range sensor has in front of it. */
  public DoubleSupplier range(int sensor) {
    return () -> rangeMetres.applyAsDouble(sensor);
  }

  public long nanos() {
    return clock.getAsLong();
  }

  void turnEncoder(Wiring.Wheel wheel, long counts) {
    MockEncoder encoder = encoders.get("rotary@%x".formatted(wheel.encoderA()));
    if (encoder != null) {
      encoder.turnTo(counts);
    }
  }

  /** Puts a chip on the chassis's I²C bus. */
  public void plug(int address, ChipModel chip) {
    bus.plug(address, chip);
  }

  private void addBatteryGauge(int onBus, int gain) {
    if (wiring.batteryDivider().isPresent()) {
      sysfs.addAds1015(onBus, gain);
    }
  }

  /** What a wheel's motor gets from the pins or registers, forward positive. */
  public double effort(int index) {
    double effort = chassis == null ? 0 : chassis.effort(index);
    return effort == 0 ? 0 : wiring.wheel(index).reverseMotor() ? -effort : effort;
  }

  /** Turns a wheel to this many counts forward, making every edge on the way. */
  public void turnTo(int index, long forwardCounts) {
    if (chassis != null) {
      chassis.turnTo(index, wiring.wheel(index).reverseEncoder() ? -forwardCounts : forwardCounts);
    }
  }

  public void setButton(boolean pressed) {
    wiring.buttonPin().ifPresent(pin -> gpio.set(pin, pressed == wiring.buttonNormallyClosed()));
  }

  /** Cuts them off the bus, as a broken wire would. */
  public void unplugRangeSensors() {
    bus.unplug(Wiring.RANGE_SENSOR_ADDRESS);
  }

  public void setBatteryVolts(double volts) {
    batteryVolts = volts;
    wiring.batteryDivider().ifPresent(divider -> sysfs.setVolts(volts / divider));
  }

  @Override
  public DigitalInputProvider inputs() {
    return gpio.inputs();
  }

  @Override
  public DigitalOutputProvider outputs() {
    return gpio.outputs();
  }

  @Override
  public PwmProvider pwm() {
    return gpio.pwm();
  }

  @Override
  public I2CProvider i2c() {
    return bus.provider();
  }

  @Override
  public Optional<ReadableByteChannel> inputEvents(String name) throws IOException {
    MockEncoder encoder = encoders.get(name);
    if (encoder == null) {
      throw new IOException("the kernel has no input device " + name);
    }
    return Optional.of(encoder.open());
  }

  @Override
  public SpiProvider spi() {
    if (!bootLines.contains("dtparam=spi=on")) {
      throw new IllegalStateException("SPI is off");
    }
    return new MockSpiProviderImpl() {
      @Override
      public Spi create(SpiConfig config) {
        UnaryOperator<byte[]> device =
            spiDevices.getOrDefault(
                config.getChipSelect().getChipSelect(), sent -> new byte[sent.length]);
        return new MockSpi(this, config) {
          @Override
          public int transfer(byte[] sent, int from, byte[] into, int at, int length) {
            System.arraycopy(
                device.apply(Arrays.copyOfRange(sent, from, from + length)), 0, into, at, length);
            return length;
          }
        };
      }
    };
  }

  @Override
  public SerialLine serial(String device, int baud) throws IOException {
    SerialLine line = serialPorts.get(device);
    if (line == null) {
      throw new NoSuchFileException(device);
    }
    return line;
  }

  @Override
  public Path sysfs() {
    return sysfs.root();
  }

  @Override
  public void close() {
    sysfs.close();
  }
}
