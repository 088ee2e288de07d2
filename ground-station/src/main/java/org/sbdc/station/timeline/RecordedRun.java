package org.sbdc.station.timeline;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.sbdc.core.Internal;
import org.sbdc.station.manager.Alert;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.theory.Theory;

/** A run whose happenings can be played again, with an outline of it from one pass over them. */
@Internal
public final class RecordedRun {
  /** Plays a run's happenings from the first, in their order. */
  @FunctionalInterface
  public interface Source {
    void play(Consumer<Happening> sink) throws IOException;
  }

  /** The outline lists this many alerts. The timeline itself has them all. */
  private static final int MOST_ALERTS = 1000;

  private final Theory theory;
  private final Source source;
  private final List<Alert> alerts = new ArrayList<>();
  private Optional<Happening> ending = Optional.empty();
  private long firstRound = Long.MAX_VALUE;
  private long lastRound = -1;
  private int details;
  private boolean drove;

  public RecordedRun(Theory theory, Source source) throws IOException {
    this.theory = theory;
    this.source = source;
    source.play(this::outline);
  }

  private void outline(Happening happening) {
    if (happening instanceof Happening.Reported report && report.telemetry().round() >= 0) {
      firstRound = Math.min(firstRound, report.telemetry().round());
      lastRound = Math.max(lastRound, report.telemetry().round());
      details = Math.max(details, report.telemetry().state().length - report.state().length);
      drove |= report.telemetry().actuation().motorsEnabled;
    } else if (happening instanceof Happening.Alerted alerted && alerts.size() < MOST_ALERTS) {
      alerts.add(alerted.alert());
    } else if (happening instanceof Happening.Ended) {
      ending = Optional.of(happening);
    }
  }

  /** An empty timeline to play it into. It knows where the run ends, and so stops there too. */
  public Timeline newTimeline() {
    Timeline timeline = new Timeline(theory);
    ending.ifPresent(timeline::add);
    return timeline;
  }

  public void play(Consumer<Happening> sink) throws IOException {
    source.play(sink);
  }

  public Scenario scenario() {
    return theory.scenario();
  }

  /** The first alerts, in the order in which they came. */
  public List<Alert> alerts() {
    return Collections.unmodifiableList(alerts);
  }

  /** How many numbers of a law's whole state follow the dimensions in a report. */
  public int details() {
    return details;
  }

  public boolean moves() {
    return drove || scenario().task().motion().isPresent();
  }

  public long firstRound() {
    return Math.min(firstRound, lastRound);
  }

  /** The newest round that any robot reported; −1 if the run never began. */
  public long lastRound() {
    return lastRound;
  }
}
