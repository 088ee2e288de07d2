package org.sbdc.station.results;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sbdc.core.Internal;
import org.sbdc.core.body.AlertKind;
import org.sbdc.core.rounds.Coupling;
import org.sbdc.core.rounds.Slot;
import org.sbdc.mqtt.frames.Counters;
import org.sbdc.mqtt.frames.Run;
import org.sbdc.station.manager.Alert;
import org.sbdc.station.manager.Notice;
import org.sbdc.station.manager.SwarmView;
import org.sbdc.station.manager.SwarmView.Presence;
import org.sbdc.station.scenario.LiarResponse;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.scenario.Verdict;
import org.sbdc.station.theory.Codeword;
import org.sbdc.station.theory.Discrepancies;
import org.sbdc.station.theory.Model;
import org.sbdc.station.theory.ProgressWatch;
import org.sbdc.station.theory.Theory;
import org.sbdc.station.timeline.Agreement;
import org.sbdc.station.timeline.Happening;
import org.sbdc.station.timeline.RecordedRun;
import org.sbdc.station.timeline.Round;
import org.sbdc.station.timeline.StepTally;
import org.sbdc.station.timeline.Timeline;

/**
 * Reads a timeline, says when its run is over, and gives the result. For any thread: it uses the
 * timeline's lock.
 */
@Internal
public final class ResultBuilder implements Timeline.Reader {
  /** Later alerts are counted and not kept. */
  private static final int MAX_ALERTS = 100_000;

  private static final Set<Presence> EXCLUDED =
      Set.of(Presence.REVOKED, Presence.REVOKING, Presence.LEFT_OUT, Presence.OUTDATED_BUNDLE);

  private static final Set<String> OF_EVERY_RUN = Set.of("start", "new-run", "end-run");

  private final Timeline timeline;
  private final Theory theory;
  private final RunLength length;

  private final @Nullable Trajectory trajectory;

  private final List<Alert> alerts = new ArrayList<>();
  private final List<String> ids;
  private final List<List<Integer>> incident;
  private final Judge judge;
  private final StopReason stopReason;
  private final ProgressWatch progress;
  private final LinkMeter link;

  private final Optional<MotionMeter> motion;
  private @Nullable Model model;
  private double[][] states;
  private long round;
  private double modelError = Double.NaN;
  private long modelRounds;
  private long alertsDropped;

  /** Until the manager's answer to a liar has had time to act, no verdict is final. */
  private long openUntil;

  private StepTally steps = StepTally.NONE;

  private boolean framesMissing;
  private boolean safetyStop;
  private boolean decided;
  private boolean finished;
  private long newestRound = -1;
  private long roundZeroNanos = System.nanoTime();
  private long newestRoundNanos;

  private ResultBuilder(
      Timeline timeline,
      OptionalLong rounds,
      boolean keepTrajectory,
      BiFunction<Integer, double[], double[]> trueState,
      Consumer<Alert> tooClose) {
    this.timeline = timeline;
    theory = timeline.theory();
    Scenario scenario = theory.scenario();
    length = RunLength.of(theory, rounds);
    states = theory.start();
    judge = new Judge(theory);
    stopReason = new StopReason(scenario);
    progress = new ProgressWatch(theory);
    incident = scenario.incidentEdges();
    link = new LinkMeter(scenario, Double.POSITIVE_INFINITY);
    motion =
        scenario
            .task()
            .motion()
            .map(task -> new MotionMeter(scenario, task.keepOutMetres(), trueState, tooClose));
    trajectory =
        keepTrajectory ? new Trajectory(states[0].length, Trajectory.mostRounds(scenario)) : null;
    ids = scenario.robots().stream().map(robot -> robot.id()).toList();
  }

  /**
   * Follows a run as it happens, and adds an alert to its timeline when two robots come too close.
   *
   * @param rounds empty to end at the first verdict
   * @param trueState maps a robot and its reported state to where it is at this moment
   */
  public static ResultBuilder live(
      Timeline timeline,
      OptionalLong rounds,
      boolean keepTrajectory,
      BiFunction<Integer, double[], double[]> trueState) {
    ResultBuilder builder =
        new ResultBuilder(
            timeline,
            rounds,
            keepTrajectory,
            trueState,
            alert -> timeline.add(new Happening.Alerted(alert)));
    timeline.read(builder);
    return builder;
  }

  /** The result of a recorded run, as far as it goes. */
  public static RunResult of(RecordedRun recorded) throws IOException {
    Timeline timeline = recorded.newTimeline();
    ResultBuilder builder =
        new ResultBuilder(
            timeline,
            OptionalLong.of(Run.NEVER),
            true,
            (robot, state) -> state,
            recordedAlready -> {});
    timeline.read(builder);
    recorded.play(timeline::add);
    return builder.result((double) builder.steps.ticks() / recorded.scenario().rateHz());
  }

  /** The round at which the run ends at the latest. */
  public long lastRound() {
    return length.most();
  }

  /** The last round that every robot has reported, or been waited for in. */
  public long round() {
    synchronized (timeline) {
      return round;
    }
  }

  /** Whether the last round, a final verdict or a safety stop has been reached. */
  public boolean isOver() {
    synchronized (timeline) {
      return decided || finished;
    }
  }

  @Override
  public void happened(Happening happening) {
    stopReason.happened(happening);
    if (happening instanceof Happening.Reported report && !isOver()) {
      time(report.telemetry().round());
      link.add(report.robot(), report.telemetry());
      motion.ifPresent(meter -> meter.take(report.robot(), report.telemetry()));
    } else if (happening instanceof Happening.Command command) {
      motion.ifPresent(meter -> meter.take(command));
    } else if (happening instanceof Happening.Alerted alerted) {
      weigh(alerted.alert());
      keep(alerted.alert());
    } else if (happening instanceof Happening.StartedOver again) {
      judge.noteFreshStart();
      openUntil = again.round() + timeline.patienceRounds();
    }
  }

  /** The wall time is that of the rounds, without the wait for absent robots. */
  private void time(long reported) {
    if (reported > newestRound) {
      newestRoundNanos = System.nanoTime();
      if (newestRound < 0) {
        long unseen = reported > timeline.patienceRounds() ? reported : 0;
        roundZeroNanos =
            newestRoundNanos - Math.round(1e9 * (double) unseen / theory.scenario().rateHz());
      }
      newestRound = reported;
    }
  }

  private void weigh(Alert alert) {
    if (alert.is(Notice.REVOKED)) {
      judge.leaveOut(ids.indexOf(alert.robot()));
    } else if (alert.is(AlertKind.AVERAGE_INEXACT) || alert.is(Notice.SPLIT)) {
      judge.noteLostMass();
    } else if (alert.is(Notice.LYING) || alert.is(Notice.DISPUTED)) {
      judge.noteLostMass();
      if (theory.scenario().options().onLiar() == LiarResponse.REVOKE) {
        openUntil = alert.round() + timeline.patienceRounds();
      }
    }
  }

  private void keep(Alert alert) {
    if (alerts.size() < MAX_ALERTS) {
      alerts.add(alert);
    } else {
      alertsDropped++;
    }
  }

  @Override
  public void closed(Round next, Agreement agreement) {
    if (decided) {
      return;
    }
    round = next.number();
    states = next.states();
    if (trajectory != null) {
      trajectory.add(round, states, agreement.spread(), absent(agreement));
    }
    Codeword aim = timeline.weights().aimOf(round - 1);
    followWithModel(next);
    judge.enter(aim.theory());
    steps = next.steps();
    double ticksPerRound = Math.max(1, (double) steps.ticks() / (double) Math.max(1, round));
    judge.see(states, ticksPerRound);
    progress.see(round, judge.agreement().spread());
    motion.ifPresent(
        meter -> meter.noteInPlace(judge.agreement().isGathered(), Math.max(round, steps.ticks())));
    framesMissing =
        lacksFrames(next.used(), theory.phaseAt(round - 1).codeword().objective().cut());
    safetyStop = next.safetyStop();
    // In a run with no end, the operator may start the motors again, or mend what has diverged.
    boolean endless = length.most() == Run.NEVER;
    decided =
        (!endless && (safetyStop || (round >= openUntil && judge.hasDiverged())))
            || round >= length.most()
            || (round >= Math.max(openUntil, length.least(ticksPerRound))
                && (judge.verdict(framesMissing) != Verdict.UNDECIDED || progress.hasStalled()));
  }

  /** Why each robot that does not count is left out. */
  private Map<Integer, Presence> absent(Agreement agreement) {
    return agreement.gone().stream()
        .boxed()
        .collect(Collectors.toMap(robot -> robot, robot -> timeline.robot(robot).presence()));
  }

  private void followWithModel(Round next) {
    if (!next.accounted() || (model == null && !theory.knowsInputs())) {
      return;
    }
    if (model == null) {
      model = theory.model(states);
      modelError = 0;
    } else {
      theory.phaseAt(round - 1).enter(model, round - 1);
      model.step(round - 1, next.used());
    }
    double distance = Judge.distance(model.states(), states);
    // Past overflow there is no distance to take, and the verdict tells that story.
    modelError =
        Double.isFinite(theory.spread(states)) ? Math.max(modelError, distance) : modelError;
    modelRounds = round;
  }

  private boolean lacksFrames(Coupling[] used, Set<Integer> cut) {
    for (int robot = 0; robot < used.length; robot++) {
      Coupling step = used[robot];
      for (int edge = 0; step.round != Slot.NOTHING && edge < step.gain.length; edge++) {
        if (!step.linked(edge) && !cut.contains(incident.get(robot).get(edge))) {
          return true;
        }
      }
    }
    return false;
  }

  /** Makes the newest round that any robot has reported the last. Alerts are still taken. */
  public void finish() {
    synchronized (timeline) {
      if (!finished) {
        finished = true;
        timeline.add(new Happening.Ended(decided ? round : timeline.newestRound()));
      }
    }
  }

  /** The result, which {@linkplain #finish finishes} the run. */
  public RunResult result() {
    synchronized (timeline) {
      return result(
          ((newestRound > 0 ? newestRoundNanos : System.nanoTime()) - roundZeroNanos) / 1e9);
    }
  }

  RunResult result(double wallSeconds) {
    synchronized (timeline) {
      finish();
      timeline.flush();
      return resultAt(timeline.view(), wallSeconds);
    }
  }

  private static boolean changesTheSwarm(Happening.Command command) {
    return command.byOperator() && !OF_EVERY_RUN.contains(command.kind());
  }

  private RunResult resultAt(SwarmView view, double wallSeconds) {
    Counters counters = Counters.ZERO;
    BitSet silent = new BitSet();
    List<String> revoked = new ArrayList<>();
    for (int robot = 0; robot < states.length; robot++) {
      counters = counters.plus(view.robots().get(robot).counters());
      Presence presence = view.robots().get(robot).presence();
      silent.set(robot, presence == Presence.MISSING);
      if (EXCLUDED.contains(presence)) {
        judge.leaveOut(robot);
      }
      if (presence == Presence.REVOKED || presence == Presence.REVOKING) {
        revoked.add(ids.get(robot));
      } else if (presence == Presence.OUTDATED_BUNDLE) {
        judge.noteLostMass();
      }
    }
    if (view.theory().robotSettings().setpoint(0).length > 0) {
      // The operator may have given other offsets, or another destination.
      judge.enter(view.theory());
    }
    judge.leaveOutSilent(silent);
    boolean commanded = timeline.commands().stream().anyMatch(ResultBuilder::changesTheSwarm);
    Judge.Ruling ruling =
        judge.ruling(
            framesMissing,
            progress.hasStalled() && !commanded ? Optional.of(progress.cause()) : Optional.empty());
    if (ruling.verdict() != Verdict.DIVERGED && view.phase() == SwarmView.Phase.STOPPED) {
      ruling = new Judge.Ruling(Verdict.STOPPED, stopReason.ofTheManager());
    } else if (ruling.verdict() != Verdict.DIVERGED && safetyStop) {
      ruling = new Judge.Ruling(Verdict.STOPPED, stopReason.ofASafetyRule());
    }
    boolean hadAllRounds = round >= length.most() || (length.most() == Run.NEVER && round > 0);
    if (ruling.verdict() == Verdict.UNDECIDED && !theory.swarmGoal().isJudged() && hadAllRounds) {
      ruling =
          new Judge.Ruling(
              Verdict.COMPLETED, "The law has had all its rounds. It has no goal to be judged by.");
    }
    boolean whole =
        steps.exact() && (steps.waited() || counters.lost() == 0) && !judge.lacksRobots();
    boolean madeUp =
        judge.owesExactAverage() && !(framesMissing && ruling.verdict() == Verdict.UNDECIDED);
    List<Alert> ordered = new ArrayList<>(alerts);
    ordered.sort(
        Comparator.comparingLong(Alert::round)
            .thenComparing(Alert::robot)
            .thenComparing(Alert::kind)
            .thenComparing(Alert::message));
    return new RunResult(
        theory,
        ruling.verdict(),
        ruling.reason()
            + Discrepancies.ofVerdict(
                    theory, ruling.verdict(), round, commanded || judge.lacksRobots())
                .map(why -> " " + why)
                .orElse(""),
        round,
        view.epsilon(),
        states,
        judge.agreement().spread(),
        modelError,
        modelRounds,
        judge.agreement().distanceFromGoal(),
        judge.owesExactAverage(),
        counters,
        view.refusals(),
        ordered,
        alertsDropped,
        wallSeconds,
        Optional.ofNullable(trajectory),
        new Steps(steps.ticks(), steps.waited(), whole || madeUp),
        link.quality(view),
        motion.map(MotionMeter::figures),
        judge.agreement().goal(),
        new AuditResult(revoked, timeline.unchecked()),
        absent(judge.agreement()),
        timeline);
  }
}
