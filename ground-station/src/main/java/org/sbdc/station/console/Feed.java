package org.sbdc.station.console;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.sbdc.mqtt.frames.Telemetry;
import org.sbdc.mqtt.frames.Token;
import org.sbdc.station.manager.Alert;
import org.sbdc.station.manager.SwarmView;
import org.sbdc.station.results.LinkMeter;
import org.sbdc.station.results.LinkQuality;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.timeline.Agreement;
import org.sbdc.station.timeline.Happening;
import org.sbdc.station.timeline.Round;
import org.sbdc.station.timeline.Timeline;

/**
 * Keeps the latest rounds and alerts of a timeline, in bounded space, for browsers to fetch. The
 * timeline only ever adds to it, so it never waits for a browser. For any thread.
 */
final class Feed implements Timeline.Reader {
  private static final int SAMPLES_A_SECOND = 25;
  private static final int MOST_SAMPLES = 600;
  private static final int MOST_NUMBERS = 120_000;
  private static final int MOST_ALERTS = 200;
  private static final double LINK_MEMORY_SECONDS = 5;

  /**
   * The swarm in one round.
   *
   * @param codeword the newest that any robot has in effect
   * @param states null for a robot that does not count
   */
  @SuppressWarnings("ArrayRecordComponent") // The model's own type; samples are never compared.
  record Sample(long round, long codeword, double spread, double[][] states) {}

  /** An alert, numbered from 1. */
  record Numbered(long number, Alert alert) {}

  /** The samples of one run. Another run has another id. */
  record History(String id, List<Sample> samples) {}

  private final int capacity;
  private final long stride;
  private final Deque<Sample> samples = new ArrayDeque<>();
  private final Deque<Numbered> alerts = new ArrayDeque<>();
  private volatile Timeline timeline;
  private LinkMeter link;
  private String id = "";
  private long alertCount;
  private long heardNanos = System.nanoTime();

  /** Reads nothing until it is told to {@link #follow} this timeline or another. */
  Feed(Timeline first) {
    timeline = first;
    Scenario scenario = first.theory().scenario();
    int numbers = scenario.robots().size() * scenario.dimensions();
    capacity = Math.max(20, Math.min(MOST_SAMPLES, MOST_NUMBERS / numbers));
    stride = (long) Math.ceil(scenario.rateHz() / SAMPLES_A_SECOND);
    link = new LinkMeter(scenario, LINK_MEMORY_SECONDS);
  }

  /** Forgets the run before. The alerts' numbers go on, since clients ask for those after one. */
  synchronized void follow(Timeline next) {
    timeline = next;
    id = Long.toHexString(Token.randomId());
    samples.clear();
    alerts.clear();
    link = new LinkMeter(next.theory().scenario(), LINK_MEMORY_SECONDS);
    next.read(this);
  }

  /** Follows the same run from its beginning again, so its alerts get the same numbers. */
  synchronized void rewind(Timeline again) {
    follow(again);
    alertCount = 0;
  }

  Timeline timeline() {
    return timeline;
  }

  int capacity() {
    return capacity;
  }

  /** How many rounds its samples cover. */
  long windowRounds() {
    return capacity * stride;
  }

  @Override
  public synchronized void happened(Happening happening) {
    if (happening instanceof Happening.Reported report) {
      heardNanos = System.nanoTime();
      link.add(report.robot(), report.telemetry());
    } else if (happening instanceof Happening.Alerted alerted) {
      alerts.add(new Numbered(++alertCount, alerted.alert()));
      if (alerts.size() > MOST_ALERTS) {
        alerts.remove();
      }
    }
  }

  @Override
  public synchronized void closed(Round round, Agreement agreement) {
    if (round.number() % stride != 0) {
      return;
    }
    double[][] states = new double[round.states().length][];
    long codeword = 0;
    for (int robot = 0; robot < states.length; robot++) {
      Telemetry report = round.reports()[robot];
      if (report != null && agreement.counts(robot)) {
        states[robot] = round.states()[robot];
        codeword = Math.max(codeword, report.codeword());
      }
    }
    samples.add(new Sample(round.number(), codeword, agreement.spread(), states));
    if (samples.size() > capacity) {
      samples.remove();
    }
  }

  /** The samples after a round of the run with this id; all of them if that run is over. */
  synchronized History history(String knownId, long afterRound) {
    long after = id.equals(knownId) ? afterRound : -1;
    return new History(id, samples.stream().filter(sample -> sample.round > after).toList());
  }

  synchronized List<Numbered> alertsAfter(long number) {
    return alerts.stream().filter(alert -> alert.number > number).toList();
  }

  /** The link in the last few seconds. */
  synchronized LinkQuality link(SwarmView view) {
    return link.quality(view);
  }

  synchronized long alertCount() {
    return alertCount;
  }

  /** The time since any robot last reported. */
  synchronized double silentSeconds() {
    return (System.nanoTime() - heardNanos) / 1e9;
  }
}
