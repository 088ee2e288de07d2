package org.sbdc.station.fixes;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongSupplier;
import org.sbdc.core.Internal;
import org.sbdc.mqtt.frames.PoseFix;
import org.sbdc.mqtt.frames.Telemetry;
import org.sbdc.station.fixes.Finding.Kind;
import org.sbdc.station.manager.Listener;
import org.sbdc.station.manager.Manager;
import org.sbdc.station.manager.StartCheck;
import org.sbdc.station.scenario.Objective;
import org.sbdc.station.scenario.Scenario;

/**
 * Stands between a tracker and the manager. It passes on the fixes that can be believed, refuses a
 * start while the set-up is wrong, and stops the swarm when driving shows that it is.
 *
 * <p>For any thread. The manager calls it under the manager's lock, so it never calls the manager
 * under its own.
 */
@Internal
public final class TrackerCheck implements Listener, StartCheck, FixFilter.Watch {
  /** A robot blends in a fix that is this near. One that is farther it may refuse as a jump. */
  private static final double MISPLACED_METRES = 0.05;

  private static final long REVIEW_NANOS = 100_000_000;

  /** A robot that is being carried is tilted, or outside the fence, for less than this. */
  private static final long LASTING_NANOS = 1_000_000_000;

  private static final int MOST_TOLD = 3;

  private final Manager manager;
  private final LongSupplier clock;
  private final TrackerFaults faults;
  private final boolean alwaysOverruled;
  private final Map<Finding.Key, Long> sinceNanos = new HashMap<>();
  private final Set<Finding.Key> told = new HashSet<>();
  private final Set<Finding.Key> overruled = new HashSet<>();

  /** The robots that are to take the tracker's pose unasked, each with the time to give up. */
  private final Map<Integer, Long> vouchedUntilNanos = new HashMap<>();

  private final BitSet faulted = new BitSet();
  private final BitSet doubted = new BitSet();
  private final List<Runnable> owed = new ArrayList<>();
  private long reviewedNanos;

  private TrackerCheck(
      Scenario scenario, Manager manager, FixUnits units, boolean forced, LongSupplier clock) {
    this.manager = manager;
    this.clock = clock;
    alwaysOverruled = forced;
    faults = new TrackerFaults(scenario, units);
    reviewedNanos = clock.getAsLong();
  }

  /** A check on a manager's starts, for a tracker whose lines are in metres and degrees. */
  public static TrackerCheck on(Manager manager, Scenario scenario, LongSupplier clock) {
    return on(manager, scenario, FixUnits.USUAL, false, clock);
  }

  static TrackerCheck on(
      Manager manager, Scenario scenario, FixUnits units, boolean forced, LongSupplier clock) {
    TrackerCheck check = new TrackerCheck(scenario, manager, units, forced, clock);
    manager.listen(check);
    manager.tracking().checkStartsWith(check);
    return check;
  }

  @Override
  public synchronized void telemetry(int robot, Telemetry telemetry) {
    faults.followed().get(robot).hear(telemetry, clock.getAsLong());
  }

  @Override
  public synchronized void codeword(
      long number, long fromRound, Objective objective, Set<Integer> gone) {
    faults.leaveOut(gone);
  }

  /** Each run has a timeline of its own, which must hear of the doubts again. */
  @Override
  public synchronized void opened(long runId) {
    doubted.clear();
  }

  @Override
  public synchronized boolean isDriven(int robot) {
    return faults.followed().get(robot).isDriven();
  }

  /** Takes a fix, and passes it on unless it is another robot's. */
  public void fix(int robot, PoseFix fix) {
    act(
        () -> {
          FollowedRobot followed = faults.followed().get(robot);
          Sighting at = see(followed, fix);
          if (!faults.isMistaken(followed) && followed.report().isPresent()) {
            boolean confirmed = outranks(followed, at);
            PoseFix passed = new PoseFix(at.x(), at.y(), at.heading(), fix.ageNanos(), confirmed);
            owed.add(() -> manager.controls().fix(robot, passed));
          }
        });
  }

  @Override
  public void tooFar(int robot, PoseFix fix) {
    act(() -> see(faults.followed().get(robot), fix));
  }

  @Override
  public void upAxis(Optional<Finding> fault) {
    act(
        () -> {
          faults.setUpAxis(fault);
          reviewIfDue();
        });
  }

  private void act(Runnable decide) {
    List<Runnable> actions;
    synchronized (this) {
      decide.run();
      actions = List.copyOf(owed);
      owed.clear();
    }
    actions.forEach(Runnable::run);
  }

  private Sighting see(FollowedRobot robot, PoseFix fix) {
    long nanos = clock.getAsLong() - fix.ageNanos();
    Sighting raw = new Sighting(fix.xMetres(), fix.yMetres(), fix.headingRadians(), nanos);
    faults.see(robot, raw).ifPresent(this::stopFor);
    if (!faulted.get(robot.index) && !faults.isMistaken(robot)) {
      robot.flaw().ifPresent(this::tell);
    }
    reviewIfDue();
    Sighting at = robot.corrected(raw);
    weigh(robot, at);
    return at;
  }

  /** Before round 0, the tracker outranks the scenario's start. After it, only by an order. */
  private boolean outranks(FollowedRobot robot, Sighting at) {
    Telemetry report = robot.report().orElseThrow();
    if (at.metresTo(report.state()) <= MISPLACED_METRES) {
      vouchedUntilNanos.remove(robot.index);
      return false;
    }
    return report.round() < 0 || isVouchedFor(robot.index);
  }

  private boolean isVouchedFor(int robot) {
    Long until = vouchedUntilNanos.get(robot);
    return until != null && clock.getAsLong() - until < 0;
  }

  /** Tells the results when a robot's position comes into doubt, and when it comes out again. */
  private void weigh(FollowedRobot robot, Sighting at) {
    boolean inRun = robot.report().filter(report -> report.round() >= 0).isPresent();
    boolean doubt =
        faulted.get(robot.index)
            || faults.isMistaken(robot)
            || robot.hasUnknownPivot()
            || (inRun && robot.disagrees(at));
    if (doubt != doubted.get(robot.index)) {
      doubted.set(robot.index, doubt);
      owed.add(() -> manager.tracking().doubtPose(robot.index, doubt));
    }
  }

  private void reviewIfDue() {
    long now = clock.getAsLong();
    if (now - reviewedNanos < REVIEW_NANOS) {
      return;
    }
    reviewedNanos = now;
    boolean underWay = faults.followed().stream().anyMatch(FollowedRobot::mayDrive);
    List<Finding> present = faults.all(now);
    List<Finding.Key> keys = present.stream().map(Finding::key).toList();
    sinceNanos.keySet().retainAll(keys);
    overruled.retainAll(keys);
    told.removeIf(key -> !keys.contains(key) && key.kind().refusesAStart());
    faulted.clear();
    for (Finding finding : present) {
      long lasted = now - sinceNanos.computeIfAbsent(finding.key(), key -> now);
      // A robot keeps to the fence by itself, and stands where it is shown.
      if (finding.kind() != Kind.FENCE) {
        finding.robots().forEach(faulted::set);
      }
      if (underWay && finding.kind().isOfTheAxes() && lasted > 0) {
        stopFor(finding);
      } else if (lasted >= (underWay ? 2 * REVIEW_NANOS : LASTING_NANOS)) {
        tell(finding);
      }
    }
  }

  private void stopFor(Finding finding) {
    finding.robots().forEach(faulted::set);
    tell(finding);
    if (!isOverruled(finding)) {
      owed.add(0, manager.tracking()::stop);
    }
  }

  private void tell(Finding finding) {
    if (told.add(finding.key())) {
      String words = finding.words();
      String message = Character.toUpperCase(words.charAt(0)) + words.substring(1) + ".";
      owed.add(() -> manager.tracking().alert(finding.robots().get(0), finding.name(), message));
    }
  }

  private boolean isOverruled(Finding finding) {
    return alwaysOverruled || overruled.contains(finding.key());
  }

  @Override
  public synchronized Optional<String> objection() {
    List<Finding> findings =
        faults.all(clock.getAsLong()).stream().filter(finding -> !isOverruled(finding)).toList();
    String more =
        findings.size() > MOST_TOLD
            ? ". " + (findings.size() - MOST_TOLD) + " more checks fail"
            : "";
    return findings.isEmpty()
        ? Optional.empty()
        : Optional.of(
            findings.stream()
                .limit(MOST_TOLD)
                .map(Finding::words)
                .collect(joining(". Also, ", "", more)));
  }

  @Override
  public synchronized boolean holdsBack() {
    return vouchedUntilNanos.keySet().stream().anyMatch(this::isVouchedFor)
        || objection().isPresent();
  }

  @Override
  public synchronized void accept(boolean force) {
    long now = clock.getAsLong();
    overruled.clear();
    if (force || alwaysOverruled) {
      faults.believeJumps().forEach(robot -> vouchedUntilNanos.put(robot, now + LASTING_NANOS));
      faults.all(now).forEach(finding -> overruled.add(finding.key()));
    }
  }
}
