package org.sbdc.board.drivers;

import com.pi4j.io.gpio.digital.DigitalOutput;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.sbdc.board.ports.Actuator;
import org.sbdc.board.ports.Sensor;
import org.sbdc.core.Internal;
import org.sbdc.core.body.Actuation;
import org.sbdc.core.body.Readings;
import org.sbdc.mqtt.bundle.Bundle;
import org.sbdc.mqtt.wiring.Wiring;

/** Everything wired to one board, behind the loop's two ports. Any thread may close it. */
public final class Hardware implements Sensor, Actuator, AutoCloseable {
  private final Wiring wiring;
  private final double[] start;
  private final Header header;
  private final Timers timers;
  private final List<Sensor> sensors = new ArrayList<>();
  private @Nullable Wheels wheels;
  private StatusLight light = new StatusLight(on -> {});
  private @Nullable DigitalOutput heartbeat;
  private final AtomicLong steps = new AtomicLong();
  private volatile boolean hasDriven;
  private volatile boolean closed;

  private Hardware(Wiring wiring, double[] start, Header header, Timers timers) {
    this.wiring = wiring;
    this.start = start.clone();
    this.header = header;
    this.timers = timers;
  }

  /**
   * Turns the motors off, then opens the other parts.
   *
   * @param start the signal, unless the range sensors give it
   * @param timers closed with the hardware
   * @throws HardwareException if a part is missing
   */
  public static Hardware open(Wiring wiring, double[] start, Computer computer, Timers timers) {
    return open(new Hardware(wiring, start, new Header(computer, wiring), timers));
  }

  /** As the other {@code open}, for a provisioned robot on the real clock. */
  @Internal
  public static Hardware open(Bundle bundle, Computer computer) {
    Wiring wiring = bundle.wiring();
    Header header = new Header(computer, wiring, bundle.name());
    return open(
        new Hardware(wiring, bundle.settings().numbers("start"), header, new ThreadTimers()));
  }

  private static Hardware open(Hardware hardware) {
    try {
      hardware.openParts();
      return hardware;
    } catch (RuntimeException failed) {
      try (hardware) {
        throw failed;
      }
    }
  }

  /**
   * Turns off motors that a dead process left running. It needs no other part to work.
   *
   * @throws HardwareException if they cannot be reached
   */
  public static void motorsOff(Wiring wiring, Computer computer) {
    if (wiring.hasMotors()) {
      try (Header header = new Header(computer, wiring)) {
        ChassisDrivers.of(wiring).open(header, wiring).release();
      }
    }
  }

  private void openParts() {
    Consumer<Boolean> lamp = on -> {};
    if (wiring.hasMotors()) {
      Drivetrain drivetrain = ChassisDrivers.of(wiring).open(header, wiring);
      wheels = new Wheels(drivetrain, header, wiring, timers);
      sensors.add(wheels);
      lamp = drivetrain::light;
    }
    if (wiring.ledPin().isPresent()) {
      lamp = header.output(wiring.ledPin().getAsInt(), "led.pin")::setState;
    }
    light = new StatusLight(lamp);
    wiring.heartbeatPin().ifPresent(pin -> heartbeat = header.output(pin, "heartbeat.pin"));
    if (wiring.buttonPin().isPresent()) {
      int pin = wiring.buttonPin().getAsInt();
      sensors.add(
          new StopButton(header.input(pin, "button.pin"), wiring.buttonNormallyClosed(), timers));
    }
    if (wiring.rangeIsSignal() && wiring.rangeCount() < start.length) {
      throw new HardwareException(
          "a signal of " + start.length + " numbers needs as many range sensors",
          "raise chassis range.count");
    }
    if (wiring.addedRangeCount() > 0) {
      sensors.add(
          new RangeSensors(Vl53l0x.all(header, wiring.muxAddress(), wiring.rangeCount()), timers));
    }
    if (wiring.hasAddedBatteryGauge()) {
      sensors.add(Battery.open(header, header.bus(), wiring, timers));
    }
  }

  @Override
  public void read(Readings into) {
    steps.incrementAndGet();
    into.countsValid = false;
    into.buttonPressed = false;
    into.buttonValid = !closed;
    if (closed) {
      return;
    }
    System.arraycopy(start, 0, into.signal, 0, start.length);
    into.signalValid = true;
    for (Sensor sensor : sensors) {
      sensor.read(into);
    }
    for (int d = 0; wiring.rangeIsSignal() && d < start.length; d++) {
      into.signal[d] = into.rangeMetres[d];
      into.signalValid &= into.rangeValid[d] && Double.isFinite(into.signal[d]);
    }
  }

  /** How often the loop has read it. */
  @Internal
  public long steps() {
    return steps.get();
  }

  @Internal
  public boolean hasDriven() {
    return hasDriven;
  }

  @Override
  public Optional<String> fault() {
    return wheels == null || closed ? Optional.empty() : wheels.fault();
  }

  @Override
  public void apply(Actuation actuation) {
    if (closed) {
      return;
    }
    if (wheels != null) {
      hasDriven = hasDriven || actuation.motorsEnabled;
      wheels.apply(actuation);
    }
    light.show(actuation.state, timers.nanos());
  }

  /** A pin that fails stands still, which is just what an outside cut-off acts on. */
  @Internal
  public void toggleHeartbeat() {
    try {
      if (heartbeat != null && !closed) {
        heartbeat.toggle();
      }
    } catch (RuntimeException failed) {
      // The next toggle tries again.
    }
  }

  /** Turns the motors off first. */
  @Override
  public synchronized void close() {
    if (closed) {
      return;
    }
    closed = true;
    try (header;
        timers) {
      if (wheels != null) {
        wheels.close();
      }
      light.set(false);
    }
  }
}
