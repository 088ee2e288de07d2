package org.sbdc.station.trial;

import java.time.Duration;
import java.util.Optional;
import org.sbdc.mqtt.link.PahoLink;
import org.sbdc.station.manager.Manager;
import org.sbdc.station.manager.SwarmView.Phase;
import org.sbdc.station.manager.SwarmView.Presence;
import org.sbdc.station.results.RunResult;

/** Sees when a run of a set number of rounds is over, and ends a run. For one thread. */
final class RunEnd {
  private static final Duration LAST_WORD = Duration.ofSeconds(3);
  private static final Duration GIVE_UP = Duration.ofSeconds(30);

  private final Manager manager;
  private final TrialRuns runs;
  private final PahoLink link;
  private final Lasting refused = new Lasting();
  private final Lasting finished = new Lasting();
  private final Lasting finishedAndHeard = new Lasting();

  RunEnd(Manager manager, TrialRuns runs, PahoLink link) {
    this.manager = manager;
    this.runs = runs;
    this.link = link;
  }

  /** Ask it often, since it times how long a fault has lasted. */
  boolean hasCome() {
    return fault().isPresent() || isOver();
  }

  /** Why the run cannot reach its last round, if that is so. */
  Optional<String> fault() {
    return silence().or(this::wrongTracker);
  }

  /** Ends the run, and returns its result. */
  RunResult endRun() throws InterruptedException {
    runs.current().finish();
    // Ending the run turns the motors off, and each robot's answer brings its last counts.
    manager.controls().endRun();
    Lasting waiting = new Lasting();
    while (!manager.hasLastWord() && !waiting.hasHeld(true, LAST_WORD)) {
      Thread.sleep(Vigil.LOOK_MILLIS);
    }
    return runs.end(manager.view());
  }

  /** A robot that dies near the end never reports the last round, and is not waited for long. */
  private boolean isOver() {
    Phase phase = manager.phase();
    boolean heard =
        phase == Phase.FINISHED
            && runs.writer().timeline().newestRound() >= manager.run().lastRound();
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
    if (finished.hasHeld(overdue && !heard, GIVE_UP)) {
      return Optional.of(
          "the swarm fell silent in round "
              + runs.writer().timeline().newestRound()
              + link.problem().map(why -> ": " + why).orElse(""));
    }
    return Optional.empty();
  }

  /** A run that starts by itself leaves some time for the tracker to be mended, and then fails. */
  private Optional<String> wrongTracker() {
    boolean stopped = manager.phase() == Phase.STOPPED;
    boolean waiting = manager.isStarting();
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
