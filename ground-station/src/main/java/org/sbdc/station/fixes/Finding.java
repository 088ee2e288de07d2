package org.sbdc.station.fixes;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Locale;
import org.sbdc.station.scenario.Robot;

/**
 * One thing that is wrong with the tracker's set-up.
 *
 * @param robots the scenario's indices of those whose pose it puts in doubt, in rising order
 */
record Finding(Kind kind, List<Integer> robots, String cause, String fix) {
  private static final int MOST_NAMED = 6;

  enum Kind {
    UNITS,
    UP_AXIS,
    MIXED_AXES,
    TILT,
    SAME_POSE,
    SWAPPED,
    FENCE,
    RADIANS,
    HEADING,
    MIRRORED,
    /** A heading that is only a little off, which is no reason to stop. */
    SKEW,
    PIVOT;

    /** Bodies that all stood unturned in a row show it only once they drive. */
    boolean isOfTheAxes() {
      return this == UP_AXIS || this == MIXED_AXES;
    }

    boolean refusesAStart() {
      return this != SKEW && this != PIVOT;
    }
  }

  /** What stays the same while a fault lasts, though its figures change. */
  record Key(Kind kind, List<Integer> robots) {}

  Finding {
    robots = robots.stream().sorted().toList();
  }

  Key key() {
    return new Key(kind, robots);
  }

  /** Its alert's kind. */
  String name() {
    return "tracker_" + kind.name().toLowerCase(Locale.ROOT);
  }

  /** The cause and the fix, with no full stop at the end. */
  String words() {
    return cause + ". Fix: " + fix;
  }

  /** Such as "robot a", or "robots a, b and c". */
  static String named(List<Robot> all, List<Integer> robots) {
    List<String> ids = robots.stream().sorted().map(robot -> all.get(robot).id()).toList();
    if (ids.size() == 1) {
      return "robot " + ids.get(0);
    }
    int listed = Math.min(ids.size() - 1, MOST_NAMED);
    String last = ids.size() - listed == 1 ? ids.get(listed) : ids.size() - listed + " more";
    return ids.stream().limit(listed).collect(joining(", ", "robots ", " and " + last));
  }

  static Finding swapped(List<Robot> all, List<Integer> robots, String evidence) {
    return new Finding(
        Kind.SWAPPED,
        robots,
        named(all, robots) + " are swapped in the tracker: " + evidence,
        "exchange their bodies' names, or give each robot its body with the key `tracker: NAME`."
            + " If that recurs, give them markers that differ more");
  }

  static Finding samePose(List<Robot> all, List<Integer> robots) {
    return new Finding(
        Kind.SAME_POSE,
        robots,
        "the tracker shows " + named(all, robots) + " at one place",
        "give each a body of its own, with markers in a pattern that no other has");
  }

  static Finding radians(List<Robot> all, List<Integer> robots) {
    return new Finding(
        Kind.RADIANS,
        robots,
        "the tracker gives the heading of %s in radians, which the station reads as degrees"
            .formatted(named(all, robots)),
        "run the station with --fix-angles rad");
  }

  /** Formats with points for decimals, since the figures are meant for a scenario. */
  static String text(String format, Object... values) {
    return String.format(Locale.ROOT, format, values);
  }
}
