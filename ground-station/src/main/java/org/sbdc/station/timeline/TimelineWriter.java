package org.sbdc.station.timeline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.sbdc.core.Internal;
import org.sbdc.core.rounds.Weights;
import org.sbdc.mqtt.frames.Run;
import org.sbdc.mqtt.frames.Telemetry;
import org.sbdc.station.manager.Alert;
import org.sbdc.station.manager.Commanded;
import org.sbdc.station.manager.Listener;
import org.sbdc.station.manager.Manager;
import org.sbdc.station.manager.SwarmView;
import org.sbdc.station.manager.SwarmView.RobotView;
import org.sbdc.station.scenario.Objective;
import org.sbdc.station.scenario.ScenarioEvent;
import org.sbdc.station.theory.Theory;

/**
 * Listens to a manager, and writes a timeline for each of its runs. A timeline begins before its
 * run does, so that it has the alerts and commands from before round 0. For any thread.
 */
@Internal
public class TimelineWriter implements Listener {
  /** A view costs time for every robot, so in calm times it is taken only this often. */
  private static final long VIEW_NANOS = 100_000_000;

  private final Theory theory;
  private final int dimensions;
  private final Set<Long> eventRounds;
  private final BiFunction<Integer, double[], double[]> trueState;
  private final List<Consumer<Timeline>> followers = new ArrayList<>();
  private Supplier<Optional<SwarmView>> views = Optional::empty;
  private LongSupplier nanos = () -> 0;
  private LongFunction<List<Happening>> earlier = run -> List.of();
  private volatile Timeline timeline;
  private volatile long run;
  private AttackWatch attacks;
  private long viewNanos;
  private boolean news = true;
  private boolean justOpened;

  /**
   * Prepares the first timeline.
   *
   * @param trueState maps a robot and its reported state to the state that counts
   */
  public TimelineWriter(Theory theory, BiFunction<Integer, double[], double[]> trueState) {
    this.theory = theory;
    this.trueState = trueState;
    dimensions = theory.start()[0].length;
    eventRounds = ScenarioEvent.byRound(theory.scenario().options().events()).keySet();
    timeline = new Timeline(theory);
    attacks = new AttackWatch(timeline);
  }

  /** A writer that listens to a manager on the real clock, and takes robots at their word. */
  public static TimelineWriter listeningTo(Manager manager, Theory theory) {
    TimelineWriter writer = new TimelineWriter(theory, (robot, state) -> state);
    writer.watch(manager::view, System::nanoTime);
    manager.listen(writer);
    return writer;
  }

  /** Says where the phase and the presence come from, which the manager does not announce. */
  public final synchronized void watch(Supplier<SwarmView> view, LongSupplier clock) {
    views = () -> Optional.of(view.get());
    nanos = clock;
  }

  /** Says what is stored of a run, in case the manager takes that run over. */
  public final synchronized void recallFrom(LongFunction<List<Happening>> stored) {
    earlier = stored;
  }

  /** Hands over the present timeline at once, and each later one before anything is added to it. */
  public final synchronized void forEachRun(Consumer<Timeline> follower) {
    followers.add(follower);
    follower.accept(timeline);
  }

  /** The timeline of the newest run. */
  public final Timeline timeline() {
    return timeline;
  }

  /** What the ids of the newest run have in common; 0 before there is a run. */
  public final long run() {
    return run;
  }

  @Override
  public final synchronized void opened(long runId) {
    long opened = Run.lineOf(runId);
    boolean another = opened != run;
    run = opened;
    if (another && timeline.newestRound() >= 0) {
      timeline = new Timeline(theory);
      attacks = new AttackWatch(timeline);
      followers.forEach(follower -> follower.accept(timeline));
    }
    if (another) {
      earlier.apply(opened).forEach(timeline::recall);
    }
    justOpened = true;
  }

  @Override
  public synchronized void telemetry(int robot, Telemetry telemetry) {
    attacks.reach(telemetry.round());
    // A law's details follow the dimensions, and nothing judges them.
    double[] state = Arrays.copyOf(telemetry.state(), dimensions);
    timeline.add(new Happening.Reported(robot, telemetry, trueState.apply(robot, state)));
  }

  @Override
  public synchronized void alert(Alert alert) {
    add(new Happening.Alerted(alert));
  }

  @Override
  public final synchronized void commanded(Commanded command) {
    add(
        new Happening.Command(
            Math.max(0, command.fromRound()),
            command.kind(),
            command.byOperator(),
            command.robot(),
            command.edge(),
            command.description()));
  }

  @Override
  public synchronized void changed(long round, String description) {
    add(new Happening.Changed(round, description));
  }

  @Override
  public final synchronized void codeword(
      long number, long fromRound, Objective objective, Set<Integer> gone) {
    attacks.broadcast(fromRound, justOpened || eventRounds.contains(fromRound));
    justOpened = false;
    add(new Happening.Broadcast(fromRound, objective, Set.copyOf(gone)));
  }

  @Override
  public final synchronized void decoded(int robot, Weights decoded) {
    timeline.add(new Happening.Decoded(robot, decoded.fromRound, decoded.edges.clone()));
  }

  @Override
  public final synchronized void unchecked(int robot, long fromRound, long untilRound) {
    timeline.add(new Happening.Unchecked(robot, fromRound, untilRound));
  }

  @Override
  public final synchronized void startedOver(long round) {
    attacks.tamperedAgain();
    add(new Happening.StartedOver(round));
  }

  /** Notes the operator's δ on an edge, which replaces the one before. A δ of 0 only ends that. */
  public final synchronized void tampered(long fromRound, int edge, double delta) {
    attacks.arm(fromRound, edge, delta);
  }

  private void add(Happening happening) {
    news = true;
    timeline.add(happening);
  }

  @Override
  public final synchronized void polled() {
    long now = nanos.getAsLong();
    if (news || now - viewNanos >= VIEW_NANOS) {
      news = false;
      viewNanos = now;
      views.get().ifPresent(this::see);
    }
  }

  /** Adds what a view of the manager has that the timeline lacks. */
  public final synchronized void see(SwarmView view) {
    var station = new Happening.StationChanged(view.phase(), view.codeword(), view.refusals());
    if (!station.equals(timeline.station())) {
      timeline.add(station);
    }
    for (int robot = 0; robot < view.robots().size(); robot++) {
      RobotView now = view.robots().get(robot);
      RobotView known = timeline.robot(robot);
      if (now.presence() != known.presence()
          || now.acknowledged() != known.acknowledged()
          || !now.counters().equals(known.counters())) {
        timeline.add(
            new Happening.RobotChanged(
                Math.max(0, view.round()),
                robot,
                now.presence(),
                now.acknowledged(),
                now.counters()));
      }
    }
  }
}
