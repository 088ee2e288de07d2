package org.sbdc.bench.pins;

import com.pi4j.io.gpio.digital.DigitalInputProvider;
import com.pi4j.io.gpio.digital.DigitalOutputProvider;
import com.pi4j.io.i2c.I2CProvider;
import com.pi4j.io.pwm.PwmProvider;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sbdc.board.drivers.Computer;
import org.sbdc.mqtt.wiring.ChassisType;
import org.sbdc.mqtt.wiring.Wiring;
import org.sbdc.mqtt.wiring.Wiring.Wheel;

/**
 * A Raspberry Pi with parts soldered on as a wiring says, reversed ones included. It outlives the
 * drivers that are opened on it. Wheel 0 is the left one.
 */
public final class MockBoard implements Computer, AutoCloseable {
  final MockGpio gpio = new MockGpio();
  final MockBus bus;
  final Pca9685Model hat = new Pca9685Model();
  final EPuckModel puck = new EPuckModel();

  private final Wiring wiring;
  private final List<Wheel> wheels;
  private final long[] counts = new long[2];
  private final @Nullable MockSysfs sysfs;

  /** The function gives the distance that each range sensor has in front of it. */
  public MockBoard(Wiring wiring, IntToDoubleFunction rangeMetres, LongSupplier clock) {
    this.wiring = wiring;
    wheels = List.of(wiring.left(), wiring.right());
    int busNumber = wiring.buses().get(0);
    boolean isPuck = wiring.type() == ChassisType.PI_PUCK;
    bus = new MockBus(busNumber);
    sysfs = wiring.batteryDivider().isEmpty() ? null : new MockSysfs(busNumber - (isPuck ? 1 : 0));
    if (isPuck || wiring.type() == ChassisType.MOTOR_HAT) {
      bus.plug(wiring.address(), isPuck ? puck : hat);
    }
    List<Vl53l0xModel> sensors =
        IntStream.range(0, wiring.rangeCount())
            .mapToObj(index -> new Vl53l0xModel(() -> rangeMetres.applyAsDouble(index), clock))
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
  }

  /** What a wheel's motor gets from the pins or registers, forward positive. */
  public double effort(int index) {
    Wheel wheel = wheels.get(index);
    double effort =
        switch (wiring.type()) {
          case H_BRIDGE -> gpio.duty(wheel.pwm()) * (level(wheel.in1()) - level(wheel.in2()));
          case MOTOR_HAT -> hat.effort(wheel.port());
          case PI_PUCK -> puck.effort(index);
          case NONE -> 0;
        };
    return effort == 0 ? 0 : wheel.reverseMotor() ? -effort : effort;
  }

  private int level(int pin) {
    return gpio.isHigh(pin) ? 1 : 0;
  }

  /** Turns a wheel to this many counts forward, making every edge on the way. */
  public void turnTo(int index, long forwardCounts) {
    Wheel wheel = wheels.get(index);
    long target = wheel.reverseEncoder() ? -forwardCounts : forwardCounts;
    if (wiring.type() == ChassisType.PI_PUCK) {
      puck.setSteps(index, target);
    } else if (wiring.hasMotors()) {
      while (counts[index] != target) {
        counts[index] += Long.signum(target - counts[index]);
        gpio.setQuadrature(wheel.encoderA(), wheel.encoderB(), counts[index]);
      }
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
    if (sysfs != null) {
      sysfs.setVolts(volts / wiring.batteryDivider().orElseThrow());
    }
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
  public Path sysfs() {
    return sysfs == null ? Path.of("no-sysfs") : sysfs.root();
  }

  @Override
  public void close() {
    if (sysfs != null) {
      sysfs.close();
    }
  }
}
