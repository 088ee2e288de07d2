package org.sbdc.station.console;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.sbdc.core.Internal;
import org.sbdc.core.rounds.Guard;
import org.sbdc.mqtt.frames.PoseFix;
import org.sbdc.station.input.InputException;
import org.sbdc.station.manager.CommandRefused;
import org.sbdc.station.manager.Controls;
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

  private final ShownSwarm subject;
  private final Manager manager;
  private final Controls controls;
  private final Request request;
  private final BooleanSupplier waitIsOver;
  private final Acknowledgements acknowledgements;

  /** Waiting ends early once the console is {@code closing}. */
  Commands(ShownSwarm subject, Request request, BooleanSupplier closing) {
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
    acknowledgements = new Acknowledgements(manager, subject.feed(), wait, closing);
  }

  Map<String, Object> carryOut(Verb verb) {
    request.allow(verb.keys);
    Map<String, Object> answer = new LinkedHashMap<>(Map.of("command", verb.path));
    try {
      answer.putAll(
          switch (verb) {
            case START -> start();
            case STOP -> order(controls::stop);
            case CLEAR -> order(controls::clear);
            case REBROADCAST -> order(controls::rebroadcast);
            case REKEY -> order(controls::rekey);
            case GO_ON -> order(controls::goOnWithoutMissing);
            case CUT -> order(() -> controls.cut(request.edge()));
            case RESTORE -> change(new Change.Restore(request.edge()));
            case GOTO -> change(new Change.GoTo(request.point()));
            case OFFSETS -> change(offsets());
            case REVOKE -> order(() -> controls.revoke(request.robot()));
            case WEIGHTS -> order(new NewWeights(subject, controls, request)::send);
            case NEW_RUN -> subject.canRestart() ? restart() : order(controls::newRun);
            case POSE -> confirmPose();
            case PREVIEW_REVOKE ->
                Map.of("splits", controls.holdsTheSwarmTogether(request.robot()));
            case PREVIEW_WEIGHTS -> new NewWeights(subject, controls, request).preview();
            case PREVIEW_DESIGN -> DesignPreview.of(subject, request, waitIsOver);
            case ATTACK -> order(() -> bench().attack().accept(offset()));
            case RESTART -> restart();
          });
    } catch (CommandRefused e) {
      throw notNow(String.valueOf(e.getMessage()));
    }
    return answer;
  }

  private Map<String, Object> order(Runnable command) {
    command.run();
    return acknowledgements.await(false);
  }

  private Map<String, Object> change(Change change) {
    try {
      return order(() -> controls.change(change));
    } catch (InputException unfit) {
      throw RefusedRequest.malformed(unfit.withoutPlace());
    }
  }

  private Change offsets() {
    Map<Integer, List<Double>> offsets = new HashMap<>();
    for (Request place : request.list("offsets")) {
      place.allow(List.of("robot", "x", "y"));
      if (offsets.put(place.robot(), place.point()) != null) {
        throw RefusedRequest.malformed("robot " + place.text("robot") + " is named twice");
      }
    }
    return new Change.Offsets(Map.copyOf(offsets));
  }

  private Map<String, Object> start() {
    if (manager.phase() == SwarmView.Phase.FINISHED) {
      throw notNow("the run is over: begin a new run first");
    }
    controls.start();
    return acknowledgements.await(true);
  }

  private Map<String, Object> confirmPose() {
    if (subject.scenario().task().motion().isEmpty()) {
      throw notNow("the robots of this task do not move, so they have no pose");
    }
    int robot = request.robot();
    double x = request.number("x");
    double y = request.number("y");
    RobotView before = manager.view().robots().get(robot);
    if (before.presence() != SwarmView.Presence.PRESENT
        && before.presence() != SwarmView.Presence.LATE) {
      throw notNow("robot " + before.id() + " is not there: confirm its pose once it is");
    }
    controls.fix(robot, new PoseFix(x, y, Math.toRadians(request.number("heading_deg")), 0, true));
    Predicate<double[]> there = state -> Math.hypot(state[0] - x, state[1] - y) < POSE_SLACK_METRES;
    return acknowledgements.awaitOne(
        before.id(),
        seen -> seen.telemetry().filter(report -> there.test(report.state())).isPresent(),
        "Robot "
            + before.id()
            + " has not reported that pose. Check its link and its tracker, and confirm it again.");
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
    return Acknowledgements.answer(List.of(), List.of(), "The bench is starting again.");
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
