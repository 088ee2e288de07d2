package org.sbdc.station.fixes;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.sbdc.station.fixes.VrpnConnection.Report;
import org.sbdc.station.scenario.Robot;
import org.sbdc.station.topology.Ids;

/** Turns the bodies of a motion-capture system into the robots' fixes. For one thread. */
final class RigidBodies {
  private static final long VANISHED_NANOS = 1_000_000_000;
  private static final long FROZEN_NANOS = 250_000_000;
  private static final long AXIS_CHECK_NANOS = 50_000_000;
  private static final int MOST_OTHERS = 1000;
  private static final int MOST_NAMED = 20;

  /** What is wrong with the tracker's set-up, and what to do. */
  record Problem(String cause, String fix) {}

  private static final class Body {
    final int robot;
    final String name;
    Optional<Report> newest = Optional.empty();
    boolean unpassed;
    long heardNanos;

    /** When it last moved, or had no reason to. */
    long livelyNanos;

    boolean frozen;

    Body(int robot, String name) {
      this.robot = robot;
      this.name = name;
    }
  }

  private final FixFilter filter;
  private final List<Body> bodies = new ArrayList<>();
  private final Map<String, Body> byName = new HashMap<>();
  private final Set<String> others = new HashSet<>();
  private long axisCheckedNanos;

  RigidBodies(FixFilter filter) {
    this.filter = filter;
    axisCheckedNanos = filter.nowNanos() - AXIS_CHECK_NANOS;
    for (Robot robot : filter.robots()) {
      Body body = new Body(bodies.size(), Ids.key(robot.tracker().orElse(robot.id())));
      bodies.add(body);
      byName.put(body.name, body);
    }
  }

  /** Keeps a report, in place of any of that body that has not been passed on. */
  void take(Report report) {
    Body body = byName.get(Ids.key(report.body()));
    if (body == null) {
      if (others.size() < MOST_OTHERS) {
        others.add(report.body());
      }
      return;
    }
    // Some systems repeat a hidden body's last pose, but so may any for a body that stands.
    boolean repeated = body.newest.filter(report::isSamePose).isPresent();
    body.heardNanos = filter.nowNanos();
    if (!repeated || !filter.watch().isDriven(body.robot)) {
      body.livelyNanos = body.heardNanos;
    }
    body.frozen = repeated && (body.frozen || body.heardNanos - body.livelyNanos > FROZEN_NANOS);
    body.newest = Optional.of(report);
    body.unpassed = true;
  }

  /** Passes on each body's newest pose, and warns of those that have vanished. */
  void passOn() {
    long now = filter.nowNanos();
    if (now - axisCheckedNanos >= AXIS_CHECK_NANOS) {
      axisCheckedNanos = now;
      filter.watch().upAxis(UpAxis.check(filter, visible()));
    }
    for (Body body : bodies) {
      if (body.unpassed) {
        body.unpassed = false;
        pass(body, body.newest.orElseThrow()).ifPresent(fault -> filter.refuse(fault, body.name));
      } else if (body.newest.isPresent() && now - body.heardNanos > VANISHED_NANOS) {
        body.newest = Optional.empty();
        filter.warn(
            "the tracker has lost the body %s. Check its markers."
                .formatted(FixFilter.quote(body.name)));
      }
    }
  }

  /** A hidden body is reported at the origin, or as NaN. */
  private Map<Integer, Report> visible() {
    Map<Integer, Report> reports = new TreeMap<>();
    for (Body body : bodies) {
      body.newest
          .filter(report -> Arrays.stream(report.position()).map(Math::abs).sum() > 0)
          .ifPresent(report -> reports.put(body.robot, report));
    }
    return reports;
  }

  private Optional<FixFault> pass(Body body, Report report) {
    Axes axes = filter.axes();
    if (body.frozen) {
      return Optional.of(FixFault.FROZEN);
    }
    if (UpAxis.uprightness(report, axes.up()) < UpAxis.LEAST_UPRIGHT) {
      return Optional.of(FixFault.TILTED);
    }
    return filter.pass(body.robot, report.position(), report.rotate(axes.alongX()), 0);
  }

  /** Forgets what a server that has gone had said. */
  void forget() {
    others.clear();
    filter.watch().upAxis(Optional.empty());
    for (Body body : bodies) {
      body.newest = Optional.empty();
      body.unpassed = false;
    }
  }

  boolean haveAllReported() {
    return bodies.stream().allMatch(body -> body.newest.isPresent());
  }

  /** Checks what has been reported so far, given the names that the server lists. */
  Optional<Problem> problem(Collection<String> listed) {
    Set<String> offered = new TreeSet<>(others);
    listed.forEach(name -> offered.add(Ids.key(name)));
    bodies.stream().filter(body -> body.newest.isPresent()).forEach(body -> offered.add(body.name));
    List<String> lacking = names(body -> !offered.contains(body.name));
    if (!lacking.isEmpty()) {
      return Optional.of(
          new Problem(
              "has no body named %s. It has %s".formatted(quoted(lacking), quoted(offered)),
              "name each body as its robot, or give the robot the key `tracker: NAME`"));
    }
    if (!haveAllReported()) {
      return Optional.of(
          new Problem(
              "gives no pose for %s. It has %s"
                  .formatted(quoted(names(body -> body.newest.isEmpty())), quoted(offered)),
              "put each robot in the cameras' view, and turn its body on"));
    }
    return Optional.empty();
  }

  private List<String> names(Predicate<Body> which) {
    return bodies.stream().filter(which).map(body -> body.name).toList();
  }

  private static String quoted(Collection<String> names) {
    String more = names.size() > MOST_NAMED ? " and " + (names.size() - MOST_NAMED) + " more" : "";
    return names.isEmpty()
        ? "none"
        : names.stream().limit(MOST_NAMED).map(FixFilter::quote).collect(joining(", ", "", more));
  }
}
