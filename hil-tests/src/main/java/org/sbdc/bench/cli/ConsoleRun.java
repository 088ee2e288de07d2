package org.sbdc.bench.cli;

import java.io.PrintWriter;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sbdc.bench.rig.BenchOptions;
import org.sbdc.bench.rig.Rig;
import org.sbdc.core.rounds.Guard;
import org.sbdc.station.cli.Interruption;
import org.sbdc.station.console.BenchControls;
import org.sbdc.station.console.BenchControls.Offset;
import org.sbdc.station.console.Console;
import org.sbdc.station.fleet.Fleet;
import org.sbdc.station.manager.Controls;
import org.sbdc.station.manager.Manager;
import org.sbdc.station.manager.Pace;
import org.sbdc.station.results.RunResult;
import org.sbdc.station.results.RunSeries;
import org.sbdc.station.scenario.Attack;
import org.sbdc.station.scenario.Edge;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.theory.Theory;
import org.sbdc.station.timeline.AttackHistory;
import org.sbdc.station.timeline.TimelineWriter;
import org.sbdc.station.trial.RunArchive;

/**
 * One run of {@code bench --console}. A robot takes its guard from its bundle, and its start from
 * its body, so to change either the operator ends this run and asks for the next.
 */
final class ConsoleRun extends TerminalObserver {
  /**
   * What to run.
   *
   * @param earlier of the run whose weights, cuts and revocations still hold
   */
  record Order(Theory theory, Optional<Controls> earlier) {}

  private final Console console;
  private final Scenario original;
  private final Scenario scenario;
  private final Optional<Controls> earlier;
  private final boolean restartable;
  private final AtomicReference<@Nullable Order> next = new AtomicReference<>();

  /** The robots that hold a piece with the operator's δ in it. */
  private final BitSet tampered = new BitSet();

  private Runnable shown = () -> {};
  private Optional<RunArchive> archive = Optional.empty();
  private @Nullable TimelineWriter timelines;

  /**
   * Prepares a run.
   *
   * @param original as the file gives it
   */
  ConsoleRun(
      Console console,
      Scenario original,
      Order order,
      BenchOptions options,
      PrintWriter err,
      Interruption interruption) {
    super(original.name(), err, interruption);
    this.console = console;
    this.original = original;
    scenario = order.theory.scenario();
    earlier = order.earlier;
    restartable = options.external().isEmpty();
  }

  @Override
  public boolean staysUp() {
    return true;
  }

  @Override
  public boolean cancelled() {
    return super.cancelled() || next.get() != null;
  }

  /** The console shows it, and a run without end has no share that is done. */
  @Override
  public void progress(long round, long lastRound) {}

  /** Records the run in the archive's next folder. */
  void keepIn(RunArchive runs, BenchOptions.Clock clock) {
    archive = Optional.of(runs);
    record(runs.next(), runs, scenario, clock);
  }

  @Override
  public void writing(TimelineWriter writer, Fleet fleet) {
    super.writing(writer, fleet);
    timelines = writer;
  }

  @Override
  public void replaced(RunSeries.Finished run) {
    archive.ifPresent(runs -> runs.save(run, Optional.empty()));
  }

  /** Writes the last result of this rig into its folder. Returns false if its run never began. */
  boolean save(RunResult result) {
    boolean began = result.timeline().newestRound() >= 0;
    if (began) {
      replaced(new RunSeries.Finished(timelines().run(), result));
    }
    return began;
  }

  private TimelineWriter timelines() {
    return Objects.requireNonNull(timelines);
  }

  @Override
  public void switchedOn(Rig rig) {
    Manager manager = rig.manager();
    earlier.ifPresent(manager.controls()::inherit);
    Optional<BiConsumer<Guard, Optional<Offset>>> restart =
        restartable
            ? Optional.of((guard, offset) -> restart(manager, guard, offset))
            : Optional.empty();
    console.follow(
        manager,
        timelines(),
        Optional.of(new BenchControls(offset -> attack(manager, offset), restart)));
    shown.run();
  }

  /** Sets what to do as soon as the console has this run's swarm to show. */
  void onceShown(Runnable action) {
    shown = action;
  }

  /** What the operator wants run in place of this. */
  Optional<Order> next() {
    return super.cancelled() ? Optional.empty() : Optional.ofNullable(next.get());
  }

  /** Tampers with one edge, and lets go of the one before. */
  private synchronized void attack(Manager manager, Offset offset) {
    Edge edge = scenario.edges().get(offset.edge());
    List<List<Integer>> incident = scenario.incidentEdges();
    BitSet ends = new BitSet();
    ends.set(edge.first());
    ends.set(edge.second());
    tampered.or(ends);
    long lead = Pace.real(scenario.rateHz(), scenario.robots().size()).leadTicks();
    long soon = manager.round() < 0 ? 0 : manager.round() + lead;
    manager.broadcastThrough(
        (robot, piece) -> {
          if (ends.get(robot)) {
            piece.edges[incident.get(robot).indexOf(offset.edge())] += offset.delta();
          }
        },
        tampered,
        soon);
    tampered.and(ends);
    timelines().tampered(soon, offset.edge(), offset.delta());
  }

  /** A new guard or δ changes nothing else. With neither, the bench returns to its scenario. */
  private void restart(Manager manager, Guard guard, Optional<Offset> offset) {
    boolean afresh = offset.isEmpty() && guard == scenario.guard();
    List<Attack> attacks =
        afresh ? original.attacks() : offset.map(this::attacksWith).orElse(scenario.attacks());
    Theory theory = Theory.of(original.with(original.edges(), attacks).withGuard(guard));
    theory.check();
    next.set(new Order(theory, afresh ? Optional.empty() : Optional.of(manager.controls())));
  }

  /** The operator takes the insider's place. Outsiders and captured robots stay. */
  private List<Attack> attacksWith(Offset offset) {
    Stream<Attack> others =
        original.attacks().stream().filter(attack -> attack.attacker() != Attack.Attacker.INSIDER);
    Stream<Attack> own =
        offset.delta() == 0
            ? Stream.of()
            : Stream.of(AttackHistory.offset(original, offset.edge(), offset.delta(), 0));
    return Stream.concat(others, own).toList();
  }
}
