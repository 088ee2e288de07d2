package org.sbdc.station.console;

import java.io.IOException;
import java.nio.channels.ClosedByInterruptException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.sbdc.core.Internal;
import org.sbdc.mqtt.frames.Run;
import org.sbdc.station.manager.Alert;
import org.sbdc.station.results.ResultJson;
import org.sbdc.station.timeline.Happening;
import org.sbdc.station.timeline.RecordedRun;
import org.sbdc.station.timeline.Timeline;

/**
 * Plays a recorded run into the console, at the run's own rate, over and over. One thread {@link
 * #run runs} it, and any other may pause it, or send it to a round or an alert.
 */
@Internal
public final class Player {
  private static final long REST_NANOS = 3_000_000_000L;
  private static final long PATIENCE_NANOS = 60_000_000_000L;

  /** A timeline can only be read forwards, so going back means beginning again. */
  private static final class Rewind extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  private final RecordedRun recorded;
  private final Feed feed;
  private final long periodNanos;
  private Timeline timeline;

  /** Reports are played up to this round, and at least until this many alerts have come. */
  private long targetRound;

  private long targetAlerts;
  private long dueNanos = System.nanoTime();
  private boolean paused;
  private boolean rewinding;
  private boolean arrived;

  Player(RecordedRun recorded) {
    this.recorded = recorded;
    timeline = recorded.newTimeline();
    feed = new Feed(timeline);
    feed.follow(timeline);
    periodNanos = Math.round(1e9 / recorded.scenario().rateHz());
    targetRound = recorded.firstRound();
  }

  Feed feed() {
    return feed;
  }

  /** Plays until the thread is interrupted. */
  public void run() throws IOException {
    while (!Thread.currentThread().isInterrupted()) {
      try {
        recorded.play(this::show);
        rest();
      } catch (Rewind | ClosedByInterruptException again) {
        beginAgain();
      }
    }
  }

  private synchronized void beginAgain() {
    timeline = recorded.newTimeline();
    feed.rewind(timeline);
    rewinding = false;
  }

  /** Only the rounds that the plots will show are worth gathering. */
  private void show(Happening happening) {
    if (happening instanceof Happening.Reported report) {
      long round = report.telemetry().round();
      long ahead = awaitTurn(round) - round;
      boolean offPlots = ahead > feed.windowRounds() + timeline.patienceRounds();
      timeline.add(offPlots ? new Happening.Skipped(report) : report);
    } else {
      timeline.add(happening);
    }
  }

  /** Returns the target, once a report of this round may be shown. */
  private synchronized long awaitTurn(long round) {
    while (!rewinding
        && round > Math.max(targetRound, timeline.newestRound())
        && feed.alertCount() >= targetAlerts) {
      targetRound = Math.max(targetRound, timeline.newestRound());
      if (!paused && System.nanoTime() - dueNanos >= 0) {
        // A gap takes no longer than a round.
        targetRound = round;
        dueNanos = Math.max(dueNanos, System.nanoTime() - REST_NANOS) + periodNanos;
      } else {
        pauseUntilDue();
      }
    }
    if (rewinding) {
      throw new Rewind();
    }
    return targetRound;
  }

  /** Shows the end for a while, or for as long as the replay is paused. */
  private synchronized void rest() {
    timeline.finish();
    dueNanos = System.nanoTime() + REST_NANOS;
    while (!rewinding && (paused || System.nanoTime() - dueNanos < 0)) {
      pauseUntilDue();
    }
    if (!rewinding) {
      targetRound = recorded.firstRound();
      targetAlerts = 0;
      dueNanos = System.nanoTime();
    }
    throw new Rewind();
  }

  private void pauseUntilDue() {
    arrived = true;
    notifyAll();
    try {
      TimeUnit.NANOSECONDS.timedWait(this, paused ? REST_NANOS : dueNanos - System.nanoTime());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      rewinding = true;
    }
  }

  /**
   * Carries out {@code POST /api/replay/ACTION}, and answers once the console shows the outcome.
   */
  synchronized Map<String, Object> carryOut(String action, ApiRequest request) {
    switch (action) {
      case "play", "pause" -> {
        request.allow(List.of());
        paused = action.equals("pause");
        dueNanos = System.nanoTime();
      }
      case "step" -> {
        request.allow(List.of("rounds"));
        paused = true;
        seek(position() + (request.has("rounds") ? whole(request, "rounds") : 1), 0);
      }
      case "seek" -> {
        request.allow(List.of(request.has("alert") ? "alert" : "round"));
        if (request.has("alert")) {
          seekAlert(whole(request, "alert"));
        } else {
          seek(whole(request, "round"), 0);
        }
      }
      default ->
          throw new RefusedRequest(
              RefusedRequest.UNKNOWN, "a replay takes play, pause, step and seek");
    }
    awaitArrival();
    return Map.of("command", "replay/" + action, "round", position(), "paused", paused);
  }

  private long position() {
    return Math.min(
        recorded.lastRound(), Math.max(targetRound, rewinding ? -1 : timeline.newestRound()));
  }

  private static long whole(ApiRequest request, String key) {
    double number = request.number(key);
    if (number != Math.rint(number) || Math.abs(number) > Run.NEVER) {
      throw RefusedRequest.malformed("'" + key + "' must be a whole number");
    }
    return (long) number;
  }

  private void seekAlert(long number) {
    List<Alert> alerts = recorded.alerts();
    if (number < 1 || number > alerts.size()) {
      throw RefusedRequest.malformed(
          alerts.isEmpty()
              ? "this run has no alert"
              : "'alert' must be from 1 to " + alerts.size());
    }
    paused = true;
    seek(alerts.get((int) number - 1).round(), number);
  }

  private void seek(long round, long alerts) {
    targetRound = Math.max(recorded.firstRound(), Math.min(round, recorded.lastRound()));
    targetAlerts = alerts;
    rewinding |= targetRound < timeline.newestRound();
    dueNanos = System.nanoTime() + periodNanos;
  }

  private void awaitArrival() {
    arrived = false;
    notifyAll();
    long deadline = System.nanoTime() + PATIENCE_NANOS;
    try {
      while (!arrived && deadline - System.nanoTime() > 0) {
        TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Where the replay stands. A page that is new to the run also gets the alerts to jump to. */
  synchronized Map<String, Object> json(boolean withAlerts) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("paused", paused);
    json.put("first_round", recorded.firstRound());
    json.put("last_round", recorded.lastRound());
    if (withAlerts) {
      json.put("alerts", recorded.alerts().stream().map(ResultJson::of).toList());
    }
    return json;
  }
}
