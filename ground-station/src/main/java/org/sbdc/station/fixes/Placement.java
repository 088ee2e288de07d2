package org.sbdc.station.fixes;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import org.sbdc.station.fixes.Finding.Kind;
import org.sbdc.station.scenario.Robot;
import org.sbdc.station.scenario.TaskSpec;

/** What can be told from where the tracker shows the robots, without a wheel having turned. */
final class Placement {
  /** A swarm that is this many times as wide as its starts, or as narrow, is in another unit. */
  private static final double MOST_SCALE = 20;

  private static final double FARTHEST_NEIGHBOUR_METRES = 5;

  /** How well a person sets a robot down on its mark. */
  private static final double ON_THE_MARK_METRES = 0.1;

  private static final double ON_THE_MARK_RADIANS = Math.toRadians(20);

  /** Starts that the station drew can be hit by chance, but not by this share of the robots. */
  private static final double LEAST_SHARE_ON_MARKS = 0.75;

  /** A robot that has stopped for the fence may be 1 cm outside it, and the tracker has noise. */
  private static final double FENCE_SLACK_METRES = 0.02;

  /** A robot that the tracker has shown just now. */
  record Seen(int index, Robot robot, double radiusMetres, Sighting at) {}

  private final List<Robot> robots;
  private final TaskSpec.Motion motion;
  private final FixUnits units;
  private final List<Seen> seen;

  Placement(List<Robot> robots, TaskSpec.Motion motion, FixUnits units, List<Seen> seen) {
    this.robots = robots;
    this.motion = motion;
    this.units = units;
    this.seen = seen;
  }

  /** The fault of units, which would make every other check fail too. */
  Optional<Finding> wrongUnits() {
    double shown = width((one, other) -> one.at.metresTo(other.at));
    double scale = shown / width((one, other) -> startsApart(one.robot, other.robot));
    boolean tooWide =
        scale > MOST_SCALE
            && seen.stream().allMatch(one -> nearestOther(one) > FARTHEST_NEIGHBOUR_METRES);
    boolean tooNarrow =
        scale > 0
            && scale < 1 / MOST_SCALE
            && units.metres() < 1
            && shown < seen.get(0).radiusMetres;
    List<Seen> far =
        seen.stream()
            .filter(one -> one.at.metresTo(one.robot.start()) > FixFilter.FARTHEST_METRES)
            .toList();
    if (tooWide || tooNarrow) {
      String unit = FixUnits.nearestTo(units.metres() / scale);
      return Optional.of(
          new Finding(
              Kind.UNITS,
              indices(seen),
              Finding.text(
                  "the tracker shows %s up to %.4g m apart, so its units seem to be %s",
                  named(seen), shown, unit),
              "run the station with --fix-units " + unit));
    }
    return far.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Finding(
                Kind.UNITS,
                indices(far),
                "the tracker shows %s over %d m from the start"
                    .formatted(named(far), FixFilter.FARTHEST_METRES),
                "name the tracker's units with --fix-units, or set its origin on the floor"));
  }

  /** Bodies that stand where no two robots could, and bodies outside the fence. */
  List<Finding> impossiblePlaces() {
    List<Finding> findings = new ArrayList<>();
    Set<Seen> named = new HashSet<>();
    for (Seen one : seen) {
      List<Seen> together = seen.stream().filter(other -> coincide(one, other)).toList();
      if (together.size() > 1 && named.addAll(together)) {
        findings.add(Finding.samePose(robots, indices(together)));
      }
    }
    motion.fence().ifPresent(fence -> seen.forEach(one -> outside(fence, one, findings)));
    return findings;
  }

  /** With no keep-out, simulated bodies pass through each other. */
  private boolean coincide(Seen one, Seen other) {
    double least = motion.keepOutMetres() > 0 ? (one.radiusMetres + other.radiusMetres) / 2 : 0;
    return one.at.metresTo(other.at) <= least;
  }

  private static void outside(TaskSpec.Fence fence, Seen one, List<Finding> findings) {
    Sighting at = one.at;
    double beyond =
        Math.max(
            Math.max(fence.minX() - at.x(), at.x() - fence.maxX()),
            Math.max(fence.minY() - at.y(), at.y() - fence.maxY()));
    if (beyond > FENCE_SLACK_METRES) {
      findings.add(
          new Finding(
              Kind.FENCE,
              List.of(one.index),
              Finding.text(
                  "the tracker shows robot %s at (%.2f, %.2f), %.2f m outside the fence",
                  one.robot.id(), at.x(), at.y(), beyond),
              "carry it inside. If it is inside, check the scenario's `fence`, the tracker's origin"
                  + " and --fix-axes"));
    }
  }

  /** What shows only while robots that were set down on their starts have not driven. */
  List<Finding> againstTheStarts() {
    List<Finding> findings = new ArrayList<>();
    swappedOnMarks().ifPresent(findings::add);
    if (units.mayMistakeRadians() && headingsAreRadians()) {
      findings.add(Finding.radians(robots, indices(seen)));
    }
    return findings;
  }

  private Optional<Finding> swappedOnMarks() {
    Set<Integer> misplaced = new TreeSet<>();
    Set<Integer> theirMarks = new TreeSet<>();
    int onMarks = 0;
    for (Seen one : seen) {
      Seen owner = nearest(other -> one.at.metresTo(other.robot.start()));
      if (one.at.metresTo(owner.robot.start()) < ON_THE_MARK_METRES) {
        onMarks++;
        if (one.at.metresTo(one.robot.start()) > 3 * one.at.metresTo(owner.robot.start())) {
          misplaced.add(one.index);
          theirMarks.add(owner.index);
        }
      }
    }
    boolean swapped =
        !misplaced.isEmpty()
            && misplaced.equals(theirMarks)
            && onMarks >= LEAST_SHARE_ON_MARKS * seen.size()
            && !isInFormation();
    return swapped
        ? Optional.of(
            Finding.swapped(
                robots, List.copyOf(misplaced), "each is shown on the `start` of another"))
        : Optional.empty();
  }

  /** A formation in which robots change places ends with each on the start of another. */
  private boolean isInFormation() {
    return width((one, other) -> centre(one).metresTo(centre(other))) < ON_THE_MARK_METRES;
  }

  private static Sighting centre(Seen one) {
    List<Double> offset = one.robot.offset();
    return new Sighting(one.at.x() - offset.get(0), one.at.y() - offset.get(1), Double.NaN, 0);
  }

  /** Whether every heading fits its robot's {@code heading_deg} as radians, and some only so. */
  private boolean headingsAreRadians() {
    return seen.stream()
            .allMatch(
                one ->
                    one.at.metresTo(one.robot.start()) < ON_THE_MARK_METRES
                        && BodyTrack.couldBeRadians(one.at)
                        && offItsHeading(one.robot, one.at.asRadians()) < ON_THE_MARK_RADIANS)
        && seen.stream()
                .filter(one -> offItsHeading(one.robot, one.at) > 2 * ON_THE_MARK_RADIANS)
                .count()
            > 1;
  }

  private static double offItsHeading(Robot robot, Sighting at) {
    return Math.abs(Sighting.wrap(at.heading() - Math.toRadians(robot.headingDegrees())));
  }

  private double nearestOther(Seen one) {
    return one.at.metresTo(
        nearest(other -> other.equals(one) ? Double.MAX_VALUE : one.at.metresTo(other.at)).at);
  }

  private Seen nearest(Function<Seen, Double> distance) {
    return seen.stream().min(Comparator.comparing(distance)).orElseThrow();
  }

  private double width(ToDoubleBiFunction<Seen, Seen> distance) {
    double widest = 0;
    for (Seen one : seen) {
      for (Seen other : seen) {
        widest = Math.max(widest, distance.applyAsDouble(one, other));
      }
    }
    return widest;
  }

  private static double startsApart(Robot one, Robot other) {
    return Math.hypot(
        one.start().get(0) - other.start().get(0), one.start().get(1) - other.start().get(1));
  }

  private String named(List<Seen> some) {
    return Finding.named(robots, indices(some));
  }

  private static List<Integer> indices(List<Seen> some) {
    return some.stream().map(Seen::index).toList();
  }
}
