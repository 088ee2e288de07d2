package org.sbdc.station.manager;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.sbdc.mqtt.frames.Run;
import org.sbdc.station.scenario.Change;
import org.sbdc.station.scenario.Objective;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.theory.Theory;

/**
 * Everything that the manager has decided, and that a restarted station must still know. Each
 * change gives a new state, so any thread may read one.
 *
 * <p>A start is no part of it, because a station that restarts must never set wheels turning.
 *
 * @param plan how the swarm differs from its scenario in this run
 * @param standing the weights and cuts that each new run begins with. A run's events, destination
 *     and offsets end with that run
 * @param endedRuns the newest last. A robot that missed the end of a run must not revive it
 */
record SwarmState(
    Plan plan, Objective standing, Progress progress, Stops stops, List<Long> endedRuns) {
  private static final int IDS_KEPT = 32;

  /**
   * The run that the plan belongs to.
   *
   * @param runId 0 for none
   * @param eventsDoneUntil the last round whose events the plan includes; −1 if none
   */
  record Progress(long runId, boolean started, long eventsDoneUntil) {
    static final Progress NONE = new Progress(0, false, -1);
  }

  /**
   * The stops, by their ids.
   *
   * @param inForce 0 for none
   * @param cleared the newest last
   */
  record Stops(long inForce, List<Long> cleared) {
    /** The clearance for a robot that holds this stop: its own if cleared, or else the newest. */
    long clearanceFor(long latched) {
      return cleared.contains(latched)
          ? latched
          : cleared.isEmpty() ? 0 : cleared.get(cleared.size() - 1);
    }
  }

  SwarmState(Scenario scenario) {
    this(
        new Plan(scenario), Objective.UNCHANGED, Progress.NONE, new Stops(0, List.of()), List.of());
  }

  boolean isStopped() {
    return stops.inForce != 0;
  }

  boolean hasEnded(long runId) {
    return endedRuns.contains(runId);
  }

  SwarmState with(Plan changed) {
    return new SwarmState(changed, standing, progress, stops, endedRuns);
  }

  private SwarmState with(Progress changed) {
    return new SwarmState(plan, standing, changed, stops, endedRuns);
  }

  private SwarmState with(Stops changed) {
    return new SwarmState(plan, standing, progress, changed, endedRuns);
  }

  SwarmState withStanding(Objective changed) {
    return new SwarmState(plan, changed, progress, stops, endedRuns);
  }

  /** Takes a change that is not an event's. Its weights and cuts also hold for later runs. */
  SwarmState after(Change change) {
    Objective kept = change.applyTo(standing);
    return with(plan.after(change))
        .withStanding(Objective.UNCHANGED.withGraph(kept.weights(), kept.cut()));
  }

  SwarmState afterEvents(long round, Objective objective) {
    return with(plan.with(objective)).with(new Progress(progress.runId, true, round));
  }

  /** A stop that is in force keeps its id, since robots may hold it already. */
  SwarmState stopped(long id) {
    return isStopped() ? this : with(new Stops(id, stops.cleared));
  }

  /** Clears the stop in force, and the others that robots hold. */
  SwarmState cleared(LongStream latched) {
    Stream<Long> others = latched.filter(id -> id != 0 && id != stops.inForce).distinct().boxed();
    List<Long> earlier = Stream.concat(stops.cleared.stream(), others).toList();
    return with(new Stops(0, plus(earlier, stops.inForce)));
  }

  /**
   * Makes the plan this run's. What was decided for an earlier run passes on only if that run never
   * started and was not given up.
   *
   * @param undone is told of each standing cut or weight that the swarm can no longer bear
   */
  SwarmState entering(Run run, Theory unchanged, Consumer<String> undone) {
    if (run.id() == progress.runId) {
      return this;
    }
    SwarmState entered = with(new Progress(run.id(), run.started(), -1));
    if (!progress.started && !hasEnded(progress.runId)) {
      return entered;
    }
    Plan fresh = Reconciliation.of(plan.with(standing), unchanged, undone);
    return entered.with(fresh).withStanding(fresh.objective());
  }

  SwarmState started() {
    return with(new Progress(progress.runId, true, progress.eventsDoneUntil));
  }

  SwarmState ending(long runId) {
    return runId == 0
        ? this
        : new SwarmState(plan, standing, progress, stops, plus(endedRuns, runId));
  }

  /** Ends the run, and hands its plan to the one that goes on with its rounds. */
  SwarmState continuedAs(Run successor) {
    return ending(progress.runId)
        .with(new Progress(successor.id(), true, progress.eventsDoneUntil));
  }

  /** Fits a stored state to its scenario, which may have been provisioned again since. */
  SwarmState reconciled(Theory unchanged, Consumer<String> undone) {
    return with(Reconciliation.of(plan, unchanged, undone))
        .withStanding(Reconciliation.of(plan.with(standing), unchanged, undone).objective());
  }

  private static List<Long> plus(List<Long> ids, long newest) {
    return Stream.concat(ids.stream(), Stream.of(newest))
        .skip(Math.max(0, ids.size() + 1 - IDS_KEPT))
        .toList();
  }
}
