package org.sbdc.station.console;

import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.sbdc.core.Internal;
import org.sbdc.core.body.DriveState;
import org.sbdc.core.rounds.Guard;
import org.sbdc.mqtt.frames.PoseFix;
import org.sbdc.station.input.InputException;
import org.sbdc.station.manager.CommandRefused;
import org.sbdc.station.manager.Controls;
import org.sbdc.station.manager.LiveView;
import org.sbdc.station.manager.Manager;
import org.sbdc.station.manager.SwarmView;
import org.sbdc.station.manager.SwarmView.RobotView;
import org.sbdc.station.scenario.Change;

/** Carries out one command of the API, and answers with who has acknowledged it. */
@Internal
public final class Commands {
  public static final int USUAL_WAIT_SECONDS = 10;
  public static final int LONGEST_WAIT_SECONDS = 600;

  /** A pose is not acknowledged as orders are: it has arrived when the robot reports it. */
  private static final double POSE_SLACK_METRES = 0.05;

  private static final long BENCH_PATIENCE_NANOS = 10_000_000_000L;
  private static final long POLL_NANOS = 20_000_000;
  private static final Set<SwarmView.Phase> WARMING_UP =
      Set.of(SwarmView.Phase.GATHERING, SwarmView.Phase.STARTING);

  private final CurrentSwarm current;
  private final ShownSwarm subject;
  private final Manager manager;
  private final Controls controls;
  private final ApiRequest request;
  private final BooleanSupplier waitIsOver;
  private final Acknowledgements acknowledgements;

  /** Waiting ends early once the console is {@code closing}. */
  Commands(CurrentSwarm current, ShownSwarm subject, ApiRequest request, BooleanSupplier closing) {
    this.current = current;
    this.subject = subject;
    this.request = request;
    manager =
        subject
            .manager()
            .orElseThrow(() -> notNow("this is a recorded run, which takes no commands"));
    controls = manager.controls();
    double wait = request.has(Verb.WAIT) ? request.number(Verb.WAIT) : USUAL_WAIT_SECONDS;
    if (wait < 0 || wait > LONGEST_WAIT_SECONDS) {
      throw RefusedRequest.malformed(
          "the wait must be from 0 to " + LONGEST_WAIT_SECONDS + " seconds");
    }
    long deadline = System.nanoTime() + (long) (wait * 1e9);
    waitIsOver = () -> closing.getAsBoolean() || System.nanoTime() - deadline > 0;
    acknowledgements = new Acknowledgements(manager, subject.feed(), waitIsOver);
  }

  Map<String, Object> carryOut(Verb verb) {
    request.allow(verb.keys);
    Map<String, Object> answer = new LinkedHashMap<>(Map.of("command", verb.path));
    try {
      answer.putAll(
          switch (verb) {
            case START -> start();
            case WITHDRAW -> withdraw();
            case STOP -> order(controls::stop);
            case CLEAR -> order(controls::clear);
            case REBROADCAST -> broadcast(controls::rebroadcast);
            case REKEY -> broadcast(controls::rekey);
            case GO_ON -> warned(controls.warningsOfGoingOn(), controls::goOnWithoutMissing);
            case CUT -> broadcast(() -> controls.cut(request.edge()));
            case RESTORE -> change(new Change.Restore(request.edge()));
            case GOTO -> steer(new Change.GoTo(request.point()));
            case OFFSETS -> steer(offsets());
            case REVOKE ->
                warned(
                    controls.warningsOfRevoking(request.robot()),
                    () -> controls.revoke(request.robot()));
            case WEIGHTS -> broadcast(new NewWeights(subject, controls, request)::send);
            case HOME -> home();
            case NEW_RUN -> subject.canRestart() ? restart() : newRun();
            case POSE -> confirmPose();
            case PREVIEW_REVOKE ->
                Map.of(
                    "splits", controls.holdsTheSwarmTogether(request.robot()),
                    "warnings", controls.warningsOfRevoking(request.robot()));
            case PREVIEW_GO_ON -> Map.of("warnings", controls.warningsOfGoingOn());
            case PREVIEW_WEIGHTS -> new NewWeights(subject, controls, request).preview();
            case PREVIEW_DESIGN -> DesignPreview.of(subject, request, waitIsOver);
            case ATTACK -> attack();
            case RESTART -> restart();
          });
    } catch (CommandRefused e) {
      throw notNow(String.valueOf(e.getMessage()));
    }
    return answer;
  }

  private Map<String, Object> order(Runnable command) {
    command.run();
    return acknowledgements.ofOrders();
  }

  private Map<String, Object> broadcast(Runnable command) {
    command.run();
    return acknowledgements.ofCodeword();
  }

  private Map<String, Object> warned(List<String> warnings, Runnable command) {
    Map<String, Object> answer = order(command);
    answer.put("warnings", warnings);
    return answer;
  }

  private Map<String, Object> newRun() {
    LiveView live = manager.live();
    List<String> warnings =
        IntStream.range(0, live.robots().size())
            .filter(robot -> live.robots().get(robot).awayOnOdometry())
            .mapToObj(live.swarm().robots()::get)
            .filter(SwarmCondition::isThere)
            .map(
                robot ->
                    "Robot %s has left its start, and drives only once its pose is confirmed."
                        .formatted(robot.id()))
            .toList();
    return warned(warnings, controls::newRun);
  }

  private Map<String, Object> steer(Change change) {
    refuseOnceFinished();
    return change(change);
  }

  private Map<String, Object> change(Change change) {
    try {
      return broadcast(() -> controls.change(change));
    } catch (InputException unfit) {
      throw RefusedRequest.malformed(unfit.withoutPlace());
    }
  }

  private Change offsets() {
    Map<Integer, List<Double>> offsets = new HashMap<>();
    for (ApiRequest place : request.list("offsets")) {
      place.allow(List.of("robot", "x", "y"));
      if (offsets.put(place.robot(), place.point()) != null) {
        throw RefusedRequest.malformed("robot " + place.text("robot") + " is named twice");
      }
    }
    return new Change.Offsets(Map.copyOf(offsets));
  }

  private Map<String, Object> start() {
    boolean held = manager.seriesHold().reason().isPresent();
    if (!held) {
      refuseOnceFinished();
    }
    checkTracker();
    if (held && manager.phase() != SwarmView.Phase.STOPPED) {
      manager.seriesHold().release();
      return Acknowledgements.plain("The series goes on.");
    }
    if (request.has(Verb.LAPSE)) {
      double seconds = request.number(Verb.LAPSE);
      if (seconds <= 0 || seconds > LONGEST_WAIT_SECONDS) {
        throw RefusedRequest.malformed(
            "'%s' must be above 0, and at most %d".formatted(Verb.LAPSE, LONGEST_WAIT_SECONDS));
      }
      controls.start(Duration.ofNanos((long) (seconds * 1e9)));
    } else {
      controls.start();
    }
    return acknowledgements.ofStart();
  }

  private Map<String, Object> home() {
    checkTracker();
    controls.home();
    return acknowledgements.ofHome();
  }

  private void checkTracker() {
    manager.tracking().admitStart(request.has(Verb.FORCE) && request.truth(Verb.FORCE));
  }

  private void refuseOnceFinished() {
    if (manager.phase() == SwarmView.Phase.FINISHED) {
      throw notNow("the run is over: begin a new run first");
    }
  }

  private Map<String, Object> withdraw() {
    controls.withdrawStart();
    return Acknowledgements.plain("The start is withdrawn. No robot had it.");
  }

  /** An attack that came before round 0 would be overwritten by the run's first codewords. */
  private Map<String, Object> attack() {
    BenchControls bench = bench();
    BenchControls.Offset offset = offset();
    long since = System.nanoTime();
    while (WARMING_UP.contains(manager.phase())) {
      if (System.nanoTime() - since > BENCH_PATIENCE_NANOS) {
        throw notNow("the run has not begun: attack once it has");
      }
      LockSupport.parkNanos(POLL_NANOS);
    }
    return order(() -> bench.attack().accept(offset));
  }

  private Map<String, Object> confirmPose() {
    if (subject.scenario().task().motion().isEmpty()) {
      throw notNow("the robots of this task do not move, so they have no pose");
    }
    int robot = request.robot();
    double x = request.number("x");
    double y = request.number("y");
    RobotView before = manager.view().robots().get(robot);
    if (!SwarmCondition.isThere(before)) {
      throw notThere(before);
    } else if (before.telemetry().isEmpty()) {
      throw notNow("robot " + before.id() + " is in no run yet: confirm its pose once it is");
    }
    controls.fix(robot, new PoseFix(x, y, Math.toRadians(request.number("heading_deg")), 0, true));
    return acknowledgements.ofPose(
        robot,
        report ->
            report.actuation().state != DriveState.NEEDS_POSE
                && Math.hypot(report.state()[0] - x, report.state()[1] - y) < POSE_SLACK_METRES);
  }

  static RefusedRequest notThere(RobotView robot) {
    return notNow(
        "robot %s is not there (%s): confirm its pose once it is"
            .formatted(robot.id(), SwarmCondition.words(robot)));
  }

  private Map<String, Object> restart() {
    BenchControls bench = bench();
    Guard guard = request.has("guard") ? guard() : subject.scenario().guard();
    Optional<BenchControls.Offset> attack =
        request.has("edge") || request.has("delta") ? Optional.of(offset()) : Optional.empty();
    if (manager.phase() == SwarmView.Phase.STOPPED) {
      throw notNow("the swarm is stopped: clear the stop first");
    }
    try {
      bench
          .restart()
          .orElseThrow(() -> notNow("the bench cannot restart an external robot: run it again"))
          .accept(guard, attack);
    } catch (InputException e) {
      throw notNow(String.valueOf(e.getMessage()));
    }
    current.expectSuccessorOf(subject);
    return Acknowledgements.plain("The bench is starting again.");
  }

  private Guard guard() {
    return switch (request.text("guard")) {
      case "enforce" -> Guard.ENFORCE;
      case "observe" -> Guard.OBSERVE;
      default -> throw RefusedRequest.malformed("'guard' must be enforce or observe");
    };
  }

  private BenchControls bench() {
    return subject
        .bench()
        .orElseThrow(
            () -> new RefusedRequest(RefusedRequest.UNKNOWN, "only the bench can do this"));
  }

  private BenchControls.Offset offset() {
    return new BenchControls.Offset(request.edge(), request.number("delta"));
  }

  private static RefusedRequest notNow(String message) {
    return new RefusedRequest(RefusedRequest.NOT_NOW, message);
  }
}
