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
import org.sbdc.station.results.RunResult;
import org.sbdc.station.theory.Theory;
import org.sbdc.station.timeline.TimelineWriter;

/** One life of the station: a manager on the real clock, and the thread that watches it. */
@Internal
public final class Trial implements AutoCloseable {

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
   * @param series repeats the run, which must then have a last round
   */
  public Ending conduct(
      BooleanSupplier interrupted, Supplier<Optional<String>> outside, Optional<TrialSeries> series)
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
      Vigil vigil =
          new Vigil(
              this::doChores,
              interrupted,
              () -> loop.failure().map(cause -> "the manager failed: " + cause).or(outside));
      RunEnd end = new RunEnd(manager, runs, link);
      Optional<String> fault = Optional.empty();
      if (series.isPresent()) {
        new SeriesConductor(series.get(), manager, runs, end, vigil, journal, commentary).conduct();
      } else if (vigil.until(() -> counted && end.hasCome())) {
        fault = end.fault();
      }
      Optional<String> failure = fault.or(vigil::failure);
      boolean ended = series.filter(TrialSeries::isComplete).isPresent();
      return new Ending(ended ? runs.end(manager.view()) : end.endRun(), failure);
    }
  }

  private void doChores() throws InterruptedException {
    watchBroker();
    runs.saveReplaced();
    linkNews.next().ifPresent(journal::note);
    commentary.on(manager.view(), System.nanoTime());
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

  @Override
  public void close() {
    link.close();
    runs.close();
  }
}
