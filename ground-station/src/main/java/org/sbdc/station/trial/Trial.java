package org.sbdc.station.trial;

import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import org.sbdc.core.Internal;
import org.sbdc.mqtt.link.LinkException;
import org.sbdc.mqtt.link.LinkNews;
import org.sbdc.mqtt.link.PahoLink;
import org.sbdc.mqtt.timing.RealTimeLoop;
import org.sbdc.station.cli.RunException;
import org.sbdc.station.fleet.Fleet;
import org.sbdc.station.fleet.FleetFolder;
import org.sbdc.station.manager.Manager;
import org.sbdc.station.manager.Pace;
import org.sbdc.station.manager.SwarmView.Phase;
import org.sbdc.station.manager.SwarmView.Presence;
import org.sbdc.station.results.RunResult;
import org.sbdc.station.theory.Theory;
import org.sbdc.station.timeline.TimelineWriter;

/** One life of the station: a manager on the real clock, and the thread that watches it. */
@Internal
public final class Trial implements AutoCloseable {
  private static final Duration LOOK_EVERY = Duration.ofMillis(50);
  private static final Duration LAST_WORD = Duration.ofSeconds(3);
  private static final Duration GIVE_UP = Duration.ofSeconds(30);

  /** A run that failed still has a result, as far as it got. */
  public record Ending(RunResult result, Optional<String> failure) {}

  private final Fleet fleet;
  private final boolean counted;
  private final Journal journal;
  private final PahoLink link;
  private final LinkNews linkNews;
  private final Manager manager;
  private final TrialRuns runs;
  private final OperatorHints commentary;
  private final Lasting refused = new Lasting();
  private final Lasting finished = new Lasting();
  private final Lasting finishedAndHeard = new Lasting();
  private boolean reachedBroker;

  public Trial(
      Fleet fleet,
      Theory theory,
      FleetFolder folder,
      OptionalLong lastRound,
      Optional<RunArchive> archive,
      Function<RunResult, String> command,
      Journal journal)
      throws IOException {
    this.fleet = fleet;
    this.journal = journal;
    counted = lastRound.isPresent();
    link = fleet.newLink();
    linkNews = new LinkNews(link);
    Pace pace = Pace.real(fleet.scenario().rateHz(), fleet.bundles().size());
    manager =
        Manager.boot(
            fleet,
            theory,
            link,
            new Manager.Setup(System::nanoTime, pace, lastRound, Optional.of(folder.station())));
    runs =
        new TrialRuns(
            TimelineWriter.listeningTo(manager, theory),
            fleet,
            lastRound,
            archive,
            command,
            journal);
    commentary = new OperatorHints(journal::note, folder);

    journal.note("Station of " + fleet + ", with " + fleet.bundles().size() + " robots.");
    if (!fleet.isForwardSecret()) {
      journal.note(
          "This fleet has no forward secrecy: a stolen card opens its robot's recorded traffic. To upgrade, run 'sbdc provision' on it again with --forward-secrecy, then flash every robot.");
    }
  }

  public Manager manager() {
    return manager;
  }

  public TimelineWriter timelines() {
    return runs.writer();
  }

  /** Writes the result of the ending into its run's folder. */
  public void save(Ending ending) {
    runs.saveLast(ending.result());
  }

  /**
   * Sets the manager going until the run is over or the operator leaves, and then ends the run.
   *
   * @param outside says why the trial cannot go on, once something outside the station has failed
   */
  public Ending conduct(BooleanSupplier interrupted, Supplier<Optional<String>> outside)
      throws InterruptedException {
    if (counted && manager.phase() == Phase.STOPPED) {
      throw new RunException(
          "the swarm is stopped. Run the station without --rounds, then: "
              + commentary.verb("clear"));
    }
    if (counted) {
      // Before the first poll: a run that is taken over must not have its motors started unasked.
      manager.controls().start();
    }
    try (RealTimeLoop loop = RealTimeLoop.start("sbdc-manager", manager)) {
      return end(watch(loop, interrupted, outside));
    }
  }

  private Optional<String> watch(
      RealTimeLoop loop, BooleanSupplier interrupted, Supplier<Optional<String>> outside)
      throws InterruptedException {
    Optional<String> failure = Optional.empty();
    while (failure.isEmpty() && !interrupted.getAsBoolean() && !(counted && isOver())) {
      watchBroker();
      runs.saveReplaced();
      linkNews.next().ifPresent(journal::note);
      commentary.on(manager.view(), System.nanoTime());
      Thread.sleep(LOOK_EVERY.toMillis());
      failure =
          loop.failure()
              .map(cause -> "the manager failed: " + cause)
              .or(outside)
              .or(this::silence)
              .or(this::wrongTracker);
    }
    // A stop ends the loop, and may have come since the last look.
    return failure.or(this::wrongTracker);
  }

  /** A run that starts by itself leaves some time for the tracker to be mended, and then fails. */
  private Optional<String> wrongTracker() {
    boolean stopped = counted && manager.phase() == Phase.STOPPED;
    boolean waiting = counted && manager.isStarting();
    Optional<String> objection =
        stopped || waiting ? manager.tracking().objection() : Optional.empty();
    if (stopped) {
      return objection.map(
          why -> "the station stopped the swarm, since " + why + ". Then clear the stop");
    }
    return refused.hasHeld(objection.isPresent(), GIVE_UP)
        ? objection.map(
            why -> "the run did not start, since " + why + ". --force starts it all the same")
        : Optional.empty();
  }

  private Ending end(Optional<String> failure) throws InterruptedException {
    runs.current().finish();
    // Ending the run turns the motors off, and each robot's answer brings its last counts.
    manager.controls().endRun();
    Lasting waiting = new Lasting();
    while (!manager.hasLastWord() && !waiting.hasHeld(true, LAST_WORD)) {
      Thread.sleep(LOOK_EVERY.toMillis());
    }

    return new Ending(runs.end(manager.view()), failure);
  }

  /**
   * An absent broker is waited for. One that refuses the station from the first will not relent.
   */
  private void watchBroker() throws InterruptedException {
    if (reachedBroker) {
      return;
    }
    try {
      link.awaitUp(Duration.ZERO);
      reachedBroker = true;
      BrokerProbe.inBackground(fleet, link, journal::note);
    } catch (LinkException e) {
      if (e.isRefusal()) {
        throw new RunException(String.valueOf(e.getMessage()), e);
      }
    }
  }

  /** A robot that dies near the end never reports the last round, and is not waited for long. */
  private boolean isOver() {
    Phase phase = manager.phase();
    boolean heard =
        phase == Phase.FINISHED
            && timelines().timeline().newestRound() >= manager.run().lastRound();
    return runs.current().isOver()
        || phase == Phase.STOPPED
        || finishedAndHeard.hasHeld(heard, LAST_WORD);
  }

  private Optional<String> silence() {
    // Robots that wait for each other may be long overdue, which is no fault while they are heard.
    boolean overdue = manager.run().roundAt(manager.tick()) >= manager.run().lastRound();
    boolean heard =
        manager.phase() != Phase.FINISHED
            && manager.view().robots().stream()
                .anyMatch(robot -> robot.presence() == Presence.PRESENT);
    if (finished.hasHeld(counted && overdue && !heard, GIVE_UP)) {
      return Optional.of(
          "the swarm fell silent in round "
              + timelines().timeline().newestRound()
              + link.problem().map(why -> ": " + why).orElse(""));
    }
    return Optional.empty();
  }

  @Override
  public void close() {
    link.close();
    runs.close();
  }

  /** Times how long a condition has held without a break. */
  private static final class Lasting {
    private boolean holding;
    private long sinceNanos;

    boolean hasHeld(boolean condition, Duration time) {
      if (!holding) {
        sinceNanos = System.nanoTime();
      }
      holding = condition;
      return holding && System.nanoTime() - sinceNanos > time.toNanos();
    }
  }
}
