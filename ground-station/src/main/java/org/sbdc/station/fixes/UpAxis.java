package org.sbdc.station.fixes;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sbdc.station.fixes.Finding.Kind;
import org.sbdc.station.fixes.VrpnConnection.Report;
import org.sbdc.station.scenario.Robot;

/**
 * Finds which axis of a motion-capture system points up. Robots on one floor have nearly one
 * height, and they turn about the vertical alone, so positions and attitudes each tell.
 */
final class UpAxis {
  static final double LEAST_UPRIGHT = Math.cos(Math.toRadians(45));

  private static final double LEVEL = Math.cos(Math.toRadians(10));
  private static final double ASLANT = Math.cos(Math.toRadians(20));

  /** How far the heights of like robots may differ, and of unlike ones. */
  private static final double ALIKE_METRES = 0.15;

  private static final double UNLIKE_METRES = 0.3;

  /** A wider swarm is taken to be this wide, since the units may be wrong too. */
  private static final double WIDEST_METRES = 10;

  private static final List<String> NAMES = List.of("x", "y", "z");
  private static final List<String> FLAGS = List.of("y,z", "x,-z", "x,y");

  private final List<Robot> robots;
  private final Map<Integer, Report> reports;
  private final int assumed;
  private final double[] spreads = new double[3];

  private UpAxis(FixFilter filter, Map<Integer, Report> reports) {
    this.reports = reports;
    robots = filter.robots();
    assumed = filter.axes().up();
    for (int axis = 0; axis < 3; axis++) {
      spreads[axis] = filter.metres(spread(axis));
    }
    double widest = Math.max(spreads[0], Math.max(spreads[1], spreads[2]));
    for (int axis = 0; axis < 3 && widest > WIDEST_METRES; axis++) {
      spreads[axis] *= WIDEST_METRES / widest;
    }
  }

  /** Checks the newest report of each robot that the tracker can see. */
  static Optional<Finding> check(FixFilter filter, Map<Integer, Report> reports) {
    return reports.isEmpty() ? Optional.empty() : new UpAxis(filter, reports).check();
  }

  /** The cosine of the angle by which a body's attitude tips this axis. */
  static double uprightness(Report report, int axis) {
    double[] direction = new double[3];
    direction[axis] = 1;
    return report.rotate(direction)[axis];
  }

  private Optional<Finding> check() {
    Optional<Integer> byAttitude = byAttitude();
    Optional<Integer> byPosition = byPosition();
    if (byAttitude.isPresent()) {
      int up = byAttitude.get();
      if (spreads[up] > mostUneven() && (up != assumed || byPosition.isPresent())) {
        return Optional.of(disagreement(flattestBut(up), up));
      }
      return up == assumed ? Optional.empty() : Optional.of(otherAxis(up, "turn about it"));
    }
    return byPosition.map(up -> otherAxis(up, "all have one " + NAMES.get(up))).or(this::tilted);
  }

  /** The one axis that every attitude keeps. Bodies that have not turned keep all three. */
  private Optional<Integer> byAttitude() {
    List<Integer> kept = axes().filter(axis -> leastUpright(axis) > LEVEL).boxed().toList();
    boolean turned = axes().anyMatch(axis -> leastUpright(axis) < ASLANT);
    return turned && kept.size() == 1 ? Optional.of(kept.get(0)) : Optional.empty();
  }

  /** Another axis than the assumed one, if the robots are level in that and not in this. */
  private Optional<Integer> byPosition() {
    int other = flattestBut(assumed);
    boolean level = spreads[other] < Math.min(UNLIKE_METRES, spreads[assumed] / 3);
    return level && spreads[assumed] > mostUneven() ? Optional.of(other) : Optional.empty();
  }

  private double mostUneven() {
    long types =
        reports.keySet().stream()
            .map(robot -> robots.get(robot).hardware().getOrDefault("type", ""))
            .distinct()
            .count();
    return types == 1 ? ALIKE_METRES : UNLIKE_METRES;
  }

  /** Robots in a row are level in two axes. No tracker has x up unless it must be so. */
  private int flattestBut(int excluded) {
    return axes()
        .filter(axis -> axis != excluded)
        .boxed()
        .min(Comparator.comparingDouble(axis -> spreads[axis] + (axis == 0 ? ALIKE_METRES : 0)))
        .orElseThrow();
  }

  private Finding otherAxis(int up, String evidence) {
    return new Finding(
        Kind.UP_AXIS,
        seen(),
        "the tracker has %s up, and not %s: the bodies of %s %s"
            .formatted(NAMES.get(up), NAMES.get(assumed), Finding.named(robots, seen()), evidence),
        "run the station with --fix-axes " + FLAGS.get(up));
  }

  private Finding disagreement(int byPosition, int byAttitude) {
    return new Finding(
        Kind.MIXED_AXES,
        seen(),
        "the tracker's positions and attitudes disagree: for %s, the positions have %s up and the attitudes %s up"
            .formatted(Finding.named(robots, seen()), NAMES.get(byPosition), NAMES.get(byAttitude)),
        "have the tracker, or the program that relays it, send both in one frame. No flag can mend this");
  }

  private Optional<Finding> tilted() {
    List<Integer> tilted =
        reports.entrySet().stream()
            .filter(body -> uprightness(body.getValue(), assumed) < LEAST_UPRIGHT)
            .map(Map.Entry::getKey)
            .toList();
    return tilted.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Finding(
                Kind.TILT,
                tilted,
                "the tracker shows " + Finding.named(robots, tilted) + " tilted by over 45°",
                "create the body again, with the robot upright and facing the scenario's x"));
  }

  private List<Integer> seen() {
    return List.copyOf(reports.keySet());
  }

  private double leastUpright(int axis) {
    return reports.values().stream()
        .mapToDouble(report -> uprightness(report, axis))
        .filter(Double::isFinite)
        .min()
        .orElse(1);
  }

  private double spread(int axis) {
    DoubleSummaryStatistics values =
        reports.values().stream()
            .mapToDouble(report -> report.position()[axis])
            .summaryStatistics();
    return values.getMax() - values.getMin();
  }

  private static IntStream axes() {
    return IntStream.range(0, 3);
  }
}
