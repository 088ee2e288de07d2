package org.sbdc.station.results;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.sbdc.core.Internal;
import org.sbdc.core.body.AlertKind;
import org.sbdc.mqtt.frames.Counters;
import org.sbdc.mqtt.frames.Refusal;
import org.sbdc.mqtt.kinds.Laws;
import org.sbdc.station.air.Traffic;
import org.sbdc.station.manager.Alert;
import org.sbdc.station.manager.SwarmView.Presence;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.scenario.Verdict;
import org.sbdc.station.theory.Discrepancies;
import org.sbdc.station.theory.Theory;
import org.sbdc.station.timeline.Agreement;
import org.sbdc.station.timeline.Timeline;

/**
 * What a run came to.
 *
 * @param reason a sentence on why the verdict is what it is
 * @param epsilon the manager's, at the end
 * @param states each robot's last, in the scenario's order
 * @param modelError the largest distance from the model, run on the gains that the robots reported
 * @param modelRounds how far the model could follow: it stops at a gap in a robot's reports
 * @param distanceFromGoal of the robot furthest from the goal; NaN without one
 * @param exactAverage whether running totals were in use and stayed whole
 * @param counters summed over the robots
 * @param goal the task's; an average is that of the robots that were not revoked or left out
 * @param absent the robots that do not count in the spread, by their indices, and why
 */
@SuppressWarnings("ArrayRecordComponent") // The model's own type; results are never compared whole.
public record RunResult(
    Theory theory,
    Verdict verdict,
    String reason,
    long rounds,
    double epsilon,
    double[][] states,
    double spread,
    double modelError,
    long modelRounds,
    double distanceFromGoal,
    boolean exactAverage,
    Counters counters,
    Map<Refusal, Long> stationRefusals,
    List<Alert> alerts,
    long alertsDropped,
    double wallSeconds,
    Optional<Trajectory> trajectory,
    @Internal Steps steps,
    @Internal LinkQuality link,
    @Internal Optional<MotionFigures> motion,
    @Internal Optional<double[]> goal,
    @Internal AuditResult audit,
    @Internal Map<Integer, Presence> absent,
    @Internal Timeline timeline) {

  /** A result that knows nothing of the link or of motion. */
  public RunResult(
      Theory theory,
      Verdict verdict,
      String reason,
      long rounds,
      double epsilon,
      double[][] states,
      double spread,
      double modelError,
      long modelRounds,
      double distanceFromGoal,
      boolean exactAverage,
      Counters counters,
      Map<Refusal, Long> stationRefusals,
      List<Alert> alerts,
      long alertsDropped,
      double wallSeconds,
      Optional<Trajectory> trajectory) {
    this(
        theory,
        verdict,
        reason,
        rounds,
        epsilon,
        states,
        spread,
        modelError,
        modelRounds,
        distanceFromGoal,
        exactAverage,
        counters,
        stationRefusals,
        alerts,
        alertsDropped,
        wallSeconds,
        trajectory,
        new Steps(rounds, false, counters.lost() == 0 || exactAverage),
        LinkQuality.UNKNOWN,
        Optional.empty(),
        theory.goal(),
        AuditResult.NONE);
  }

  /** A result that has no timeline. */
  public RunResult(
      Theory theory,
      Verdict verdict,
      String reason,
      long rounds,
      double epsilon,
      double[][] states,
      double spread,
      double modelError,
      long modelRounds,
      double distanceFromGoal,
      boolean exactAverage,
      Counters counters,
      Map<Refusal, Long> stationRefusals,
      List<Alert> alerts,
      long alertsDropped,
      double wallSeconds,
      Optional<Trajectory> trajectory,
      Steps steps,
      LinkQuality link,
      Optional<MotionFigures> motion,
      Optional<double[]> goal,
      AuditResult audit) {
    this(
        theory,
        verdict,
        reason,
        rounds,
        epsilon,
        states,
        spread,
        modelError,
        modelRounds,
        distanceFromGoal,
        exactAverage,
        counters,
        stationRefusals,
        alerts,
        alertsDropped,
        wallSeconds,
        trajectory,
        steps,
        link,
        motion,
        goal,
        audit,
        Map.of(),
        new Timeline(theory));
  }

  /** Returns a copy that knows what one robot's round put on the bench's channel. */
  @Internal
  public RunResult withAir(Optional<Traffic> air) {
    return new RunResult(
        theory,
        verdict,
        reason,
        rounds,
        epsilon,
        states,
        spread,
        modelError,
        modelRounds,
        distanceFromGoal,
        exactAverage,
        counters,
        stationRefusals,
        alerts,
        alertsDropped,
        wallSeconds,
        trajectory,
        steps,
        new LinkQuality(link.roundsPerSecond(), link.edges(), link.crowded(), air),
        motion,
        goal,
        audit,
        absent,
        timeline);
  }

  public Scenario scenario() {
    return theory.scenario();
  }

  /** A sentence for a run that outlasted the room in its trajectory. */
  public Optional<String> trajectoryCutShort() {
    return trajectory
        .filter(kept -> !kept.isEmpty() && kept.lastRound() < rounds)
        .map(
            kept ->
                String.format(
                    Locale.ROOT,
                    "The trajectory and the plots end at round %d: they hold at most %,d numbers.",
                    kept.lastRound(),
                    Trajectory.MAX_NUMBERS));
  }

  /** What the user should know before trusting this result. */
  @Internal
  public List<String> warnings() {
    return Stream.of(
            Discrepancies.ofModel(theory, modelError, states),
            termsLeftOut(),
            eventsNotReached(),
            trajectoryCutShort())
        .flatMap(Optional::stream)
        .toList();
  }

  private Optional<String> eventsNotReached() {
    return scenario().options().events().stream()
        .filter(event -> event.round() >= rounds)
        .findFirst()
        .map(
            event ->
                "The run ended in round %d, before the event of round %d took effect."
                    .formatted(rounds, event.round()));
  }

  private Optional<String> termsLeftOut() {
    if (steps.exact() || counters.lost() == 0) {
      return Optional.empty();
    }
    String cure;
    if (steps.waited()) {
      cure = "Robots went on without a neighbour; `patience_s` says how long they wait.";
    } else if (scenario().waits()) {
      cure = "`late_frames: wait` needs every robot to have this firmware: flash them.";
    } else {
      cure = "Write `late_frames: wait` to wait for late frames.";
    }
    return Optional.of(
        "Some steps lacked a term, so a perfect link may give another answer. " + cure);
  }

  /** Whether the robots have come together, but on another value than the true average. */
  @Internal
  public boolean isWrongAgreement() {
    return verdict != Verdict.DIVERGED && Agreement.isWrong(theory, spread, distanceFromGoal, goal);
  }

  /** False where the last states mean nothing, as the run did not settle. */
  @Internal
  public boolean hasAnswer() {
    return verdict == Verdict.CONSENSUS || theory.wording().whyNoAnswer().isEmpty();
  }

  /** True also where the scenario expects nothing. */
  public boolean meetsExpectation() {
    return taskFailure().isEmpty()
        && scenario().expect().map(expected -> expected == verdict).orElse(true);
  }

  /**
   * The first alert of a task that failed, which no scenario can expect. A state that became NaN in
   * a swarm that diverged is no fault of a built-in task, or of one that was meant to diverge.
   */
  @Internal
  public Optional<Alert> taskFailure() {
    boolean excused =
        verdict == Verdict.DIVERGED
            && (Laws.TASKS.owner(scenario().task().name()).isEmpty()
                || scenario().expect().equals(Optional.of(Verdict.DIVERGED)));
    return alerts.stream().filter(alert -> alert.is(AlertKind.TASK_FAILED) && !excused).findFirst();
  }
}
