package org.sbdc.board.drivers;

import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.sbdc.board.ports.Sensor;
import org.sbdc.core.body.Actuation;
import org.sbdc.core.body.Readings;
import org.sbdc.mqtt.wiring.Wiring;

/** A drivetrain as the control law sees it: forward is positive, however it was wired. */
final class Wheels implements Sensor, AutoCloseable {
  /** Longer than a glitch, and short enough that the cause comes before the supervisor's stop. */
  private static final long LASTING_NANOS = TimeUnit.MILLISECONDS.toNanos(50);

  private final Drivetrain drivetrain;
  private final Sensor sensors;
  private final Wiring wiring;
  private final ExpiringMotors motors;
  private final Timers timers;
  private boolean failing;
  private long failingSinceNanos;
  private volatile @Nullable String lastingFault;

  Wheels(Drivetrain drivetrain, Header header, Wiring wiring, Timers timers) {
    sensors = drivetrain.openSensors(header, wiring, timers);
    this.drivetrain = drivetrain;
    this.wiring = wiring;
    this.timers = timers;
    motors = ExpiringMotors.watch(drivetrain, timers);
  }

  void apply(Actuation command) {
    if (command.motorsEnabled) {
      motors.drive(
          command.leftEffort * sign(wiring.left().reverseMotor()),
          command.rightEffort * sign(wiring.right().reverseMotor()));
    } else {
      motors.drive(0, 0);
    }
    drivetrain.endTick(command.state);
  }

  /** Motors that cannot be written are reported as a fault of the wheels' sensors. */
  @Override
  public void read(Readings into) {
    Optional<RuntimeException> failure;
    try {
      sensors.read(into);
      into.leftCounts *= sign(wiring.left().reverseEncoder());
      into.rightCounts *= sign(wiring.right().reverseEncoder());
      failure = motors.failure();
    } catch (RuntimeException unreadable) {
      failure = Optional.of(unreadable);
    }
    into.countsValid = failure.isEmpty();
    if (!failing) {
      failingSinceNanos = timers.nanos();
    }
    failing = failure.isPresent();
    boolean lasts = failing && timers.nanos() - failingSinceNanos >= LASTING_NANOS;
    lastingFault = lasts ? explain(failure.orElseThrow()).getMessage() : null;
  }

  private HardwareException explain(RuntimeException failure) {
    return failure instanceof HardwareException explained
        ? explained
        : new HardwareException(
            "chassis " + wiring.kind().name() + " has stopped answering",
            "check its power and its wires, then start the motors again",
            failure);
  }

  @Override
  public Optional<String> fault() {
    return sensors.fault().or(() -> Optional.ofNullable(lastingFault));
  }

  private static int sign(boolean reversed) {
    return reversed ? -1 : 1;
  }

  @Override
  public void close() {
    motors.close();
  }
}
