package org.sbdc.bench.rig;

import java.io.IOException;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sbdc.bench.body.World;
import org.sbdc.bench.body.Worlds;
import org.sbdc.bench.brokers.EmbeddedBroker;
import org.sbdc.bench.network.BrokerNetwork;
import org.sbdc.bench.network.MemoryNetwork;
import org.sbdc.bench.network.Network;
import org.sbdc.mqtt.bundle.BundleFile;
import org.sbdc.mqtt.laws.LawFailure;
import org.sbdc.station.air.AirWarnings;
import org.sbdc.station.air.Traffic;
import org.sbdc.station.cli.RunException;
import org.sbdc.station.fleet.Fleet;
import org.sbdc.station.fleet.Fleets;
import org.sbdc.station.manager.Manager;
import org.sbdc.station.manager.Notice;
import org.sbdc.station.manager.SwarmView;
import org.sbdc.station.manager.SwarmView.Phase;
import org.sbdc.station.results.RunResult;
import org.sbdc.station.results.RunSeries;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.theory.Theory;
import org.sbdc.station.timeline.TimelineWriter;

/** Runs a scenario on a rig, from drawing its keys to its result. */
public final class Bench {
  private static final long SECOND_NANOS = 1_000_000_000L;
  private static final long GATHER_SECONDS = 30;
  private static final long EXTERNAL_SECONDS = 600;
  private static final long SILENCE_SECONDS = 10;
  private static final long LAST_WORD_SECONDS = 3;

  private final Rig rig;
  private final Clockwork clock;
  private final TimelineWriter timelines;
  private final RunSeries runs;
  private final Observer observer;
  private final long periodNanos;

  private Bench(
      Rig rig,
      Clockwork clock,
      TimelineWriter timelines,
      RunSeries runs,
      Observer observer,
      long periodNanos) {
    this.rig = rig;
    this.clock = clock;
    this.timelines = timelines;
    this.runs = runs;
    this.observer = observer;
    this.periodNanos = periodNanos;
  }

  /** Checks a scenario and runs it. */
  public static RunResult run(Scenario scenario, BenchOptions options) {
    Theory theory = Theory.of(scenario);
    theory.check();
    return run(theory, options, Observer.NONE);
  }

  /** Runs the scenario of a theory that has been checked. */
  public static RunResult run(Theory theory, BenchOptions options, Observer observer) {
    Scenario scenario = theory.scenario();
    HeapBudget.OF_THIS_PROCESS.check(scenario, options);
    if (scenario.options().channel().isPresent()) {
      AirWarnings air = new AirWarnings(theory);
      air.requireRoomForLeases();
      air.ofBreaking().ifPresent(words -> observer.note("warning: " + words));
    }
    boolean lockstep = options.clock() == BenchOptions.Clock.LOCKSTEP;
    try (EmbeddedBroker broker =
            options.broker().equals(BenchOptions.EMBEDDED) ? EmbeddedBroker.start() : null;
        Network network = network(options, broker, observer);
        Clockwork clock = lockstep ? new Lockstep(network) : new RealTime();
        World world = Worlds.of(scenario, options.hardware(), clock::nanos)) {
      Fleet fleet = Fleets.ephemeral(scenario, network.url(), options.access());
      OptionalLong rounds = options.rounds().isPresent() ? options.rounds() : scenario.rounds();
      TimelineWriter timelines = new TimelineWriter(theory, world::trueState);
      RunSeries runs = new RunSeries(timelines, rounds, options.keepTrajectory(), world::trueState);
      Rig rig =
          new Rig(
              fleet,
              theory,
              new Rig.Parts(network, clock, world, observer.customParts(fleet)),
              OptionalLong.of(runs.current().lastRound()),
              Optional.empty());
      timelines.watch(() -> rig.manager().view(), clock::nanos);
      rig.listen(timelines);
      observer.writing(timelines, fleet);
      options.external().ifPresent(external -> rig.leaveOut(external.robot()));
      rig.switchOn();
      if (options.external().isPresent()) {
        BenchOptions.External external = options.external().get();
        BundleFile.write(fleet.bundles().get(external.robot()), external.bundle());
        observer.note(
            "waiting for robot "
                + scenario.robots().get(external.robot()).id()
                + ". Its bundle is "
                + external.bundle());
      }
      observer.switchedOn(rig);
      Bench bench =
          new Bench(rig, clock, timelines, runs, observer, fleet.bundles().get(0).periodNanos());
      return bench.conduct(
          scenario, options.external().isPresent() ? EXTERNAL_SECONDS : GATHER_SECONDS);
    } catch (IOException e) {
      throw new RunException("the bench could not be set up: " + e.getMessage(), e);
    }
  }

  private static Network network(
      BenchOptions options, @Nullable EmbeddedBroker embedded, Observer observer) {
    boolean lockstep = options.clock() == BenchOptions.Clock.LOCKSTEP;
    if (embedded != null) {
      return new BrokerNetwork(embedded.url(), lockstep, slow -> {});
    }
    return options.broker().equals(BenchOptions.MEMORY)
        ? new MemoryNetwork()
        : new BrokerNetwork(options.broker(), options.access(), lockstep, observer::note);
  }

  private RunResult conduct(Scenario scenario, long gatherSeconds) {
    Manager manager = rig.manager();
    manager.controls().start();
    BooleanSupplier ended =
        () -> runs.current().isOver() || observer.cancelled() || manager.phase() == Phase.STOPPED;
    if (!advanceUntil(() -> manager.run().started() || ended.getAsBoolean(), gatherSeconds)) {
      throw new RunException(
          "the swarm did not gather in "
              + gatherSeconds
              + " s. Missing: "
              + missing(manager.view()));
    }

    while (observer.staysUp() && !advanceUntil(observer::cancelled, SILENCE_SECONDS)) {
      // Only the user ends this run.
    }
    double patience = scenario.waits() ? scenario.options().waiting().patienceSeconds() : 0;
    // One round can meet several silent neighbours, one after the other.
    long silence = SILENCE_SECONDS + (Double.isFinite(patience) ? Math.round(3 * patience) : 0);
    while (!ended.getAsBoolean()) {
      long round = runs.current().round();

      if (!advanceUntil(() -> runs.current().round() > round || ended.getAsBoolean(), silence)) {
        String missing = missing(manager.view());
        throw new RunException(
            missing.isEmpty() && scenario.waits()
                ? "the swarm has waited %d s in round %d for a frame that does not come. Lower patience_s, so that robots go on without it"
                    .formatted(silence, round)
                : "the swarm fell silent in round " + round + ". Missing: " + missing);
      }
    }

    runs.current().finish();
    double robotRounds = scenario.robots().size() * (double) Math.max(1, runs.current().round());
    Optional<Traffic> air = rig.traffic().map(all -> all.times(1 / robotRounds));
    // Ending the run turns the motors off, and each robot's answer brings its last counts.
    manager.controls().endRun();
    advanceUntil(manager::hasLastWord, LAST_WORD_SECONDS);
    timelines.see(manager.view());
    return requireAudit(runs.current().result().withAir(air));
  }

  /** In the field a run goes on without the audit. The bench is where a law's claim is tried. */
  private static RunResult requireAudit(RunResult result) {
    Optional<LawFailure> refusal =
        result.alerts().stream()
            .filter(alert -> alert.is(Notice.UNAUDITED))
            .flatMap(alert -> LawFailure.quotedIn(alert.message()).stream())
            .findFirst();
    if (refusal.isPresent()) {
      throw refusal.get();
    }
    return result;
  }

  /** A slow swarm gets a few periods on top of the seconds. */
  private boolean advanceUntil(BooleanSupplier condition, long seconds) {
    long deadline = clock.nanos() + seconds * SECOND_NANOS + 16 * periodNanos;
    while (!condition.getAsBoolean()) {
      if (clock.nanos() - deadline > 0) {
        return false;
      }
      rig.advance();
      HeapBudget.OF_THIS_PROCESS.checkRoomLeft(runs.current().round());
      runs.takeReplaced(observer::replaced);
      observer.progress(runs.current().round(), runs.current().lastRound());
    }
    return true;
  }

  private static String missing(SwarmView view) {
    return view.robots().stream()
        .filter(robot -> robot.presence() != SwarmView.Presence.PRESENT)
        .filter(robot -> robot.presence() != SwarmView.Presence.LATE)
        .map(SwarmView.RobotView::id)
        .limit(20)
        .collect(Collectors.joining(", "));
  }
}
