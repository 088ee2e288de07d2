package org.sbdc.station.fixes;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.sbdc.mqtt.frames.PoseFix;
import org.sbdc.station.scenario.BodyMount;
import org.sbdc.station.scenario.Robot;

/** Converts, checks and thins the poses of any tracker, and warns of faults. For one thread. */
final class FixFilter {
  static final int OLDEST_MILLIS = 500;
  static final int FARTHEST_METRES = 100;

  /** Trackers run at hundreds of hertz. The radio need not. */
  private static final long SPACING_NANOS = 40_000_000;

  private static final long WARNING_SPACING_NANOS = 10_000_000_000L;

  /** Where fixes and warnings go. */
  record Outlets(BiConsumer<Integer, PoseFix> station, Consumer<String> warnings, Watch watch) {
    Outlets(BiConsumer<Integer, PoseFix> station, Consumer<String> warnings) {
      this(station, warnings, robot -> false);
    }
  }

  /** Knows the robots, and hears of what is not passed on. */
  interface Watch {
    /** Whether a robot's wheels are being driven. */
    boolean isDriven(int robot);

    default void tooFar(int robot, PoseFix fix) {}

    /** What a motion-capture system's newest reports say against its up axis. */
    default void upAxis(Optional<Finding> fault) {}
  }

  private final List<Robot> robots;
  private final FixUnits units;
  private final Axes axes;
  private final Outlets outlets;
  private final LongSupplier clock;
  private final Map<Integer, Long> passedNanos = new HashMap<>();
  private final Map<Integer, Long> farNanos = new HashMap<>();
  private final Map<FixFault, Long> counts = new EnumMap<>(FixFault.class);
  private final Map<FixFault, Long> warnedNanos = new EnumMap<>(FixFault.class);

  FixFilter(List<Robot> robots, FixUnits units, Axes axes, Outlets outlets, LongSupplier clock) {
    this.robots = robots;
    this.units = units;
    this.axes = axes;
    this.outlets = outlets;
    this.clock = clock;
  }

  List<Robot> robots() {
    return robots;
  }

  Axes axes() {
    return axes;
  }

  FixUnits units() {
    return units;
  }

  Watch watch() {
    return outlets.watch();
  }

  double metres(double length) {
    return units.metres() * length;
  }

  long nowNanos() {
    return clock.getAsLong();
  }

  /**
   * Passes a pose on to the station, or says what is wrong with it.
   *
   * @param position in the tracker's units and axes
   * @param facing the way that the robot points, in those axes; NaN if the tracker gives none
   * @param ageMillis NaN if the tracker gives none
   */
  Optional<FixFault> pass(int robot, double[] position, double[] facing, double ageMillis) {
    double x = metres(axes.x(position));
    double y = metres(axes.y(position));
    if (Double.isNaN(x + y) || (x == 0 && y == 0)) {
      return Optional.of(FixFault.HIDDEN);
    }
    if (ageMillis > OLDEST_MILLIS) {
      return Optional.of(FixFault.TOO_OLD);
    }
    BodyMount mount = robots.get(robot).mount();
    double heading = Sighting.wrap(axes.heading(facing) - Math.toRadians(mount.headingDegrees()));
    Sighting axle =
        new Sighting(x, y, heading, 0).lessPivot(mount.pivotAheadMetres(), mount.pivotLeftMetres());
    boolean tooFar = axle.metresTo(robots.get(robot).start()) > FARTHEST_METRES;
    if (isDue(tooFar ? farNanos : passedNanos, robot, SPACING_NANOS)) {
      long ageNanos = Double.isNaN(ageMillis) ? 0 : Math.round(ageMillis * 1e6);
      BiConsumer<Integer, PoseFix> outlet = tooFar ? watch()::tooFar : outlets.station();
      outlet.accept(robot, new PoseFix(axle.x(), axle.y(), heading, ageNanos, false));
    }
    return tooFar ? Optional.of(FixFault.TOO_FAR) : Optional.empty();
  }

  /** Counts a fault, and now and then warns of it with the text that had it. */
  void refuse(FixFault fault, String text) {
    long count = counts.merge(fault, 1L, Long::sum);
    if (isDue(warnedNanos, fault, WARNING_SPACING_NANOS)) {
      warn(
          "refused the fix %s (%d of its kind so far): %s."
              .formatted(quote(text), count, fault.words));
    }
  }

  void warn(String words) {
    outlets.warnings().accept(words);
  }

  /** A tracker's text, made short and safe to print. */
  static String quote(String text) {
    String shown = text.length() > 60 ? text.substring(0, 60) + "…" : text;
    return "'" + shown.replaceAll("\\p{C}", "?") + "'";
  }

  private <K> boolean isDue(Map<K, Long> lastNanos, K key, long spacingNanos) {
    long now = nowNanos();
    Long last = lastNanos.get(key);
    boolean due = last == null || now - last >= spacingNanos;
    if (due) {
      lastNanos.put(key, now);
    }
    return due;
  }
}
