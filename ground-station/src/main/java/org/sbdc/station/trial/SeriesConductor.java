package org.sbdc.station.trial;

import java.util.Optional;
import org.sbdc.station.cli.Progress;
import org.sbdc.station.cli.RunException;
import org.sbdc.station.manager.CommandRefused;
import org.sbdc.station.manager.HomeStatus;
import org.sbdc.station.manager.Manager;
import org.sbdc.station.manager.SwarmView.Presence;
import org.sbdc.station.report.RunFolder;
import org.sbdc.station.results.RunResult;
import org.sbdc.station.scenario.Verdict;

/**
 * Runs a trial, sends the robots home, and runs the next. After a stop or a fault, nothing moves
 * until the operator gives a start. For the station's main thread.
 */
final class SeriesConductor {
  private final TrialSeries series;
  private final Manager manager;
  private final TrialRuns runs;
  private final RunEnd end;
  private final Vigil vigil;
  private final Journal journal;
  private final OperatorHints hints;
  private final Runnable newRun;

  SeriesConductor(
      TrialSeries series,
      Manager manager,
      TrialRuns runs,
      RunEnd end,
      Vigil vigil,
      Journal journal,
      OperatorHints hints) {
    this.series = series;
    this.manager = manager;
    this.runs = runs;
    this.end = end;
    this.vigil = vigil;
    this.journal = journal;
    this.hints = hints;
    newRun = manager.controls().newRunAsOfNow();
  }

  /** Returns when all trials are finished, or the station must end. The first has its start. */
  void conduct() throws InterruptedException {
    Optional<String> trouble = runTrial();
    while (!series.isComplete() && vigil.until(() -> true)) {
      if (trouble.isPresent() && !hold(trouble.get())) {
        return;
      }
      trouble = prepareNext();
      if (trouble.isEmpty()) {
        trouble = runTrial();
      }
    }
  }

  /** Follows a run to its end and keeps it. Returns why it does not count, if it does not. */
  private Optional<String> runTrial() throws InterruptedException {
    String label = "Trial %d of %d".formatted(series.done() + 1, series.wanted());
    journal.note(label + ".");
    boolean attended;
    try (Progress bar = new Progress(label, runs.current().lastRound())) {
      journal.showAbove(bar);
      attended =
          vigil.until(
              () -> {
                bar.update(runs.current().round());
                return end.hasCome();
              });
    }
    Optional<String> fault = attended ? end.fault() : Optional.of("the station is ending");
    RunResult result = end.endRun();
    if (!runs.hasUnsavedRun()) {
      return fault.or(() -> Optional.of("the swarm was stopped before round 0"));
    }
    Optional<String> trouble = fault.or(() -> flawOf(result));
    keep(result, trouble.isEmpty());
    return trouble;
  }

  private Optional<String> flawOf(RunResult result) {
    if (result.taskFailure().isPresent()) {
      return Optional.of(result.taskFailure().get().message());
    }
    if (result.verdict() == Verdict.STOPPED) {
      return Optional.of("the trial was stopped in round " + result.rounds());
    }
    return manager.view().robots().stream()
        .filter(robot -> robot.presence() == Presence.MISSING)
        .findFirst()
        .map(robot -> "robot " + robot.id() + " was missing at the trial's end");
  }

  private void keep(RunResult result, boolean counts) {
    Optional<RunFolder> folder = runs.saveNewest(result);
    result.warnings().forEach(words -> journal.note("Warning: " + words));
    try {
      if (counts) {
        series.addFinished(result, folder);
      } else {
        series.addAbandoned(result, folder);
      }
    } catch (RunException unwritten) {
      journal.note("The series goes on, but: " + unwritten.getMessage());
    }
  }

  /** Waits for the operator's start. Returns false if the station must end instead. */
  private boolean hold(String why) throws InterruptedException {
    String words =
        "The series is held with %d of %d trials finished: %s."
            .formatted(series.done(), series.wanted(), why.replaceFirst("\\.$", ""));
    manager.seriesHold().hold(words);
    journal.note(words + " To go on, clear any stop, and then: " + hints.verb("start"));
    return vigil.until(() -> manager.seriesHold().reason().isEmpty());
  }

  /** Sends the robots home and starts a new run. Returns what kept it from that, if anything. */
  private Optional<String> prepareNext() throws InterruptedException {
    try {
      Optional<String> trouble = goHome();
      if (trouble.isEmpty()) {
        newRun.run();
        manager.controls().start();
      }
      return trouble;
    } catch (CommandRefused refused) {
      return Optional.of(String.valueOf(refused.getMessage()));
    }
  }

  private Optional<String> goHome() throws InterruptedException {
    if (runs.writer().timeline().theory().scenario().task().motion().isEmpty()) {
      return Optional.empty();
    }
    manager.controls().home();
    vigil.until(() -> manager.homing().state() != HomeStatus.State.UNDER_WAY);
    HomeStatus home = manager.homing();
    return switch (home.state()) {
      case HOME -> Optional.empty();
      case FAILED -> Optional.of(home.message());
      case NONE, UNDER_WAY -> Optional.of("the way home was broken off");
    };
  }
}
