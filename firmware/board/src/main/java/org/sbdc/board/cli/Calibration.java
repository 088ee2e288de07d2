package org.sbdc.board.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.concurrent.TimeUnit;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.sbdc.board.drivers.HardwareException;
import org.sbdc.board.ports.Actuator;
import org.sbdc.board.ports.Sensor;
import org.sbdc.core.Internal;
import org.sbdc.core.body.Actuation;
import org.sbdc.core.body.DriveState;
import org.sbdc.core.body.Readings;
import org.sbdc.mqtt.wiring.Wiring;

/**
 * {@code sbdc-robot check --calibrate}: measures lifted wheels, through the ports that the loop
 * uses. It takes about 40 seconds.
 */
@Internal
public final class Calibration {
  private static final long SAMPLE_NANOS = TimeUnit.MILLISECONDS.toNanos(10);
  private static final List<String> SIDES = List.of("left", "right");
  private static final double[] LESSER_EFFORTS = {0.9, 0.75, 0.6, 0.45, 0.3};
  private static final double SETTLING_SECONDS = 1.5;
  private static final int LEAST_COUNTS = 4;
  private static final double LONGEST_TURNING_SECONDS = 20;

  /** By eye, turns are counted to about this share. */
  private static final double TURNS_DOUBT = 0.15;

  private static final int TURNS = 4;

  /**
   * What one wheel measured.
   *
   * @param lagSeconds the longer of its lags in starting and in stopping
   */
  public record Wheel(
      boolean reverseMotor,
      boolean reverseEncoder,
      double topSpeedMetresPerSecond,
      double deadBand,
      double lagSeconds) {}

  private final Sensor sensor;
  private final Actuator actuator;
  private final Wiring wiring;
  private final Readings readings;
  private final LongSupplier clock;
  private final LongConsumer sleepNanos;
  private final double metresPerCount;

  public Calibration(
      Sensor sensor,
      Actuator actuator,
      Wiring wiring,
      int dimensions,
      LongSupplier clock,
      LongConsumer sleepNanos) {
    this.sensor = sensor;
    this.actuator = actuator;
    this.wiring = wiring;
    this.readings = new Readings(dimensions);
    this.clock = clock;
    this.sleepNanos = sleepNanos;
    metresPerCount = wiring.metresPerCount();
  }

  /**
   * Measures the left wheel and the right.
   *
   * @param wentForward asks the user, as an encoder cannot tell which way its wheel really went
   * @throws HardwareException if a wheel does not count, or the stop button is pressed
   */
  public List<Wheel> measure(Predicate<String> wentForward) {
    try {
      boolean[] motorWrong = new boolean[2];
      boolean[] encoderWrong = new boolean[2];
      for (int wheel = 0; wheel < 2; wheel++) {
        boolean countsForward = turnAlone(wheel);
        motorWrong[wheel] = !wentForward.test(SIDES.get(wheel));
        encoderWrong[wheel] = countsForward == motorWrong[wheel];
      }
      return figures(motorWrong, encoderWrong);
    } finally {
      actuator.apply(new Actuation());
    }
  }

  /**
   * Turns the left wheel four times by its encoder, which cannot tell what a turn is.
   *
   * @param turnsSeen asks the user how often it really turned; empty if the user does not say
   * @throws HardwareException with the right {@code counts_per_turn}, if the two disagree
   */
  public void checkCountsPerTurn(Supplier<OptionalDouble> turnsSeen) {
    double assumed = wiring.values().number("counts_per_turn", 8, 1_000_000);
    read();
    long origin = readings.leftCounts;
    try {
      for (double seconds = 0;
          Math.abs(readings.leftCounts - origin) < TURNS * assumed
              && seconds < LONGEST_TURNING_SECONDS;
          seconds += SAMPLE_NANOS / 1e9) {
        hold(0.7, 0, 0, SAMPLE_NANOS / 2e9);
      }
      hold(0, 0, 1, 0);
    } finally {
      actuator.apply(new Actuation());
    }
    double counts = Math.abs(readings.leftCounts - origin);
    double measured = counts / turnsSeen.get().orElse(counts / assumed);
    if (counts >= LEAST_COUNTS && Math.abs(measured / assumed - 1) > TURNS_DOUBT) {
      throw new HardwareException(
          "a wheel's turn has about %d counts, and not %d"
              .formatted(Math.round(measured), Math.round(assumed)),
          "set chassis counts_per_turn to the maker's figure nearest to that (a GoPiGo3 has 720, or"
              + " 1920 with 16-tick motors), flash, and calibrate again");
    }
  }

  /** Both wheels' figures as scenario keys: the slower speed, and the longer lag. */
  public static String keys(Wheel left, Wheel right) {
    return String.format(
        Locale.ROOT,
        "chassis: {top_speed_m_s: %.3f, dead_band: %.3f, lag_s: %.3f, left: %s, right: %s}",
        Math.min(left.topSpeedMetresPerSecond, right.topSpeedMetresPerSecond),
        (left.deadBand + right.deadBand) / 2,
        Math.max(left.lagSeconds, right.lagSeconds),
        polarity(left),
        polarity(right));
  }

  private static String polarity(Wheel wheel) {
    return "{reverse_motor: %b, reverse_encoder: %b}"
        .formatted(wheel.reverseMotor, wheel.reverseEncoder);
  }

  /** Returns whether the wheel counted upwards. */
  private boolean turnAlone(int wheel) {
    List<Line> travel = hold(wheel == 0 ? 1 : 0, wheel == 0 ? 0 : 1, 0, 1);
    hold(0, 0, 0, 1);
    double own = travel.get(wheel).slope();
    if (Math.abs(own)
        < Math.max(LEAST_COUNTS * metresPerCount, Math.abs(travel.get(1 - wheel).slope()))) {
      throw new HardwareException(
          "the " + SIDES.get(wheel) + " encoder did not count its wheel",
          "run 'sbdc-robot check --move'");
    }
    return own > 0;
  }

  private List<Wheel> figures(boolean[] motorWrong, boolean[] encoderWrong) {
    hold(0, 0, 1, 0);
    // Once settled, a wheel that started from rest is at speed × (time − lag).
    List<Line> start = hold(1, 1, 2 * SETTLING_SECONDS, 1);
    double[] beforeStop = {metres(0), metres(1)};
    hold(0, 0, 2 * SETTLING_SECONDS, 0);
    double[] stopWay = {metres(0) - beforeStop[0], metres(1) - beforeStop[1]};
    List<Line> effortBySpeed = List.of(new Line(), new Line());
    for (double effort : LESSER_EFFORTS) {
      List<Line> travel = hold(effort, effort, SETTLING_SECONDS, 0.7);
      for (int wheel = 0; wheel < 2; wheel++) {
        double share = travel.get(wheel).slope() / start.get(wheel).slope();
        if (share > 0.03) {
          effortBySpeed.get(wheel).add(share, effort);
        }
      }
    }
    List<Wheel> wheels = new ArrayList<>();
    for (int wheel = 0; wheel < 2; wheel++) {
      double speed = start.get(wheel).slope();
      double lag = Math.max(-start.get(wheel).intercept() / speed, stopWay[wheel] / speed);
      effortBySpeed.get(wheel).add(1, 1);
      double deadBand = effortBySpeed.get(wheel).intercept();
      if (!Double.isFinite(lag + deadBand)) {
        throw new HardwareException(
            "the " + SIDES.get(wheel) + " wheel hardly turned", "free it, and charge the battery");
      }
      wheels.add(
          new Wheel(
              wiring.wheel(wheel).reverseMotor() != motorWrong[wheel],
              wiring.wheel(wheel).reverseEncoder() != encoderWrong[wheel],
              Math.abs(speed),
              Math.max(0, deadBand),
              Math.max(0.001, lag)));
    }
    return wheels;
  }

  /** Holds two efforts, and after the settling time fits each wheel's travel against time. */
  private List<Line> hold(double left, double right, double settlingSeconds, double fitSeconds) {
    Actuation command = new Actuation();
    command.leftEffort = left;
    command.rightEffort = right;
    command.motorsEnabled = left != 0 || right != 0;
    command.state = command.motorsEnabled ? DriveState.DRIVING : DriveState.WAITING;
    List<Line> travel = List.of(new Line(), new Line());
    read();
    double[] origin = {metres(0), metres(1)};
    long began = clock.getAsLong();
    for (double seconds = 0; seconds < settlingSeconds + fitSeconds; ) {
      actuator.apply(command);
      sleepNanos.accept(SAMPLE_NANOS);
      read();
      seconds = (double) (clock.getAsLong() - began) / 1e9;
      for (int wheel = 0; wheel < 2 && seconds >= settlingSeconds; wheel++) {
        travel.get(wheel).add(seconds, metres(wheel) - origin[wheel]);
      }
    }
    return travel;
  }

  private void read() {
    sensor.read(readings);
    if (readings.buttonPressed) {
      throw new HardwareException("the stop button is pressed", "release it, and calibrate again");
    }
    if (!readings.countsValid) {
      throw new HardwareException("the encoders cannot be read", "run 'sbdc-robot check --move'");
    }
  }

  private double metres(int wheel) {
    return (double) (wheel == 0 ? readings.leftCounts : readings.rightCounts) * metresPerCount;
  }

  /** A least-squares line. */
  private static final class Line {
    private int points;
    private double sumX;
    private double sumY;
    private double sumXx;
    private double sumXy;

    void add(double x, double y) {
      points++;
      sumX += x;
      sumY += y;
      sumXx += x * x;
      sumXy += x * y;
    }

    double slope() {
      return (points * sumXy - sumX * sumY) / (points * sumXx - sumX * sumX);
    }

    double intercept() {
      return (sumY - slope() * sumX) / points;
    }
  }
}
