package org.sbdc.station.results;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sbdc.core.Internal;
import org.sbdc.mqtt.frames.Ability;
import org.sbdc.mqtt.frames.Counters;
import org.sbdc.mqtt.frames.LinkReport;
import org.sbdc.mqtt.frames.Refused;
import org.sbdc.mqtt.frames.Telemetry;
import org.sbdc.station.manager.SwarmView;
import org.sbdc.station.results.LinkQuality.EdgeQuality;
import org.sbdc.station.scenario.Delay;
import org.sbdc.station.scenario.Edge;
import org.sbdc.station.scenario.Options;
import org.sbdc.station.scenario.Scenario;

/** Adds up the robots' reports on their links. For one thread at a time. */
@Internal
public final class LinkMeter {
  private static final double SLOWED = 0.9;
  private static final double FEW = 0.05;
  private static final double QUEUED_SHARE = 0.1;

  /** What one robot has reported, with older reports weighing less. */
  private static final class Sums {
    final List<Integer> edges;
    final double[] frames;
    final double[] missed;
    final double[] delayMicros;
    double queuedMicros;
    double ticks;
    double rounds;
    @Nullable LinkReport last;
    long lastRound;

    Sums(List<Integer> edges) {
      this.edges = edges;
      frames = new double[edges.size()];
      missed = new double[edges.size()];
      delayMicros = new double[edges.size()];
    }

    boolean keepsItsTicks(Counters counters) {
      return last != null && (double) counters.overruns() < FEW * (double) last.tick();
    }

    /** Whether the robot's frames come, but on average only after this long in a queue. */
    boolean queuesFor(double seconds) {
      double heard = Arrays.stream(frames).sum();
      return Arrays.stream(missed).sum() < FEW * heard && queuedMicros > 1e6 * seconds * heard;
    }

    void add(LinkReport before, LinkReport now, long round, double kept) {
      ticks = kept * ticks + (now.tick() - before.tick());
      rounds = kept * rounds + (round - lastRound);
      queuedMicros *= kept;
      for (int at = 0; at < frames.length; at++) {
        LinkReport.Arrivals from = before.edges().get(at);
        LinkReport.Arrivals to = now.edges().get(at);
        frames[at] = kept * frames[at] + (to.frames() - from.frames());
        missed[at] = kept * missed[at] + (to.missed() - from.missed());
        delayMicros[at] = kept * delayMicros[at] + (to.delayMicros() - from.delayMicros());
        queuedMicros += to.queuedMicros() - from.queuedMicros();
      }
    }
  }

  private final Scenario scenario;
  private final double memoryTicks;
  private final List<Sums> robots;

  /** A report's weight falls to a third in {@code memorySeconds}, which may be infinite. */
  public LinkMeter(Scenario scenario, double memorySeconds) {
    this.scenario = scenario;
    memoryTicks = memorySeconds * scenario.rateHz();
    robots = scenario.incidentEdges().stream().map(Sums::new).toList();
  }

  /** Takes a robot's telemetry. The warm-up, in which frames are often late, does not count. */
  public void add(int robot, Telemetry telemetry) {
    Sums sums = robots.get(robot);
    LinkReport report = reportIn(telemetry, sums.edges.size());
    if (report == null) {
      return;
    }
    LinkReport before = sums.last;
    if (before != null && continues(before, report) && telemetry.round() >= sums.lastRound) {
      double kept = Math.exp((before.tick() - report.tick()) / memoryTicks);
      sums.add(before, report, telemetry.round(), kept);
    }
    sums.last = telemetry.round() < 0 ? null : report;
    sums.lastRound = telemetry.round();
  }

  private static @Nullable LinkReport reportIn(Telemetry telemetry, int degree) {
    byte[] section = telemetry.sections().get(Ability.LINK_REPORT);
    try {
      return section == null ? null : LinkReport.read(section, degree);
    } catch (Refused malformed) {
      return null;
    }
  }

  /** False across a reboot or a new run, which begin the totals again. */
  private static boolean continues(LinkReport before, LinkReport now) {
    return now.tick() > before.tick()
        && IntStream.range(0, now.edges().size())
            .allMatch(at -> now.edges().get(at).frames() >= before.edges().get(at).frames());
  }

  /** The link so far. The view says which edges are in use. */
  public LinkQuality quality(SwarmView view) {
    double[] rates =
        robots.stream()
            .filter(sums -> sums.ticks > 0)
            .mapToDouble(sums -> scenario.rateHz() * sums.rounds / sums.ticks)
            .sorted()
            .toArray();
    // The median, since a robot that has died keeps the rate that it had.
    double pace = rates.length == 0 ? Double.NaN : rates[rates.length / 2];
    return new LinkQuality(
        pace,
        IntStream.range(0, view.edges().size())
            .filter(edge -> view.edges().get(edge).live())
            .mapToObj(this::quality)
            .filter(edge -> !Double.isNaN(edge.loss()))
            .sorted(Comparator.comparingDouble(EdgeQuality::ticks).reversed())
            .toList(),
        isCrowded(pace, view));
  }

  /**
   * Tells a full channel from a distant or lossy link, and from busy processors. On a full one, the
   * swarm is slow although few frames are lost, and most robots see their frames queue for a good
   * part of each round.
   */
  private boolean isCrowded(double pace, SwarmView view) {
    Options options = scenario.options();
    boolean onlyDelayed = options.channel().isEmpty() && !options.delay().equals(Delay.NONE);
    long queuing =
        IntStream.range(0, robots.size())
            .filter(robot -> robots.get(robot).keepsItsTicks(view.robots().get(robot).counters()))
            .filter(robot -> robots.get(robot).queuesFor(QUEUED_SHARE / pace))
            .count();
    return !onlyDelayed && pace < SLOWED * scenario.rateHz() && 2 * queuing > robots.size();
  }

  private EdgeQuality quality(int edge) {
    DoubleSummaryStatistics delays = new DoubleSummaryStatistics();
    DoubleSummaryStatistics losses = new DoubleSummaryStatistics();
    Edge ends = scenario.edges().get(edge);
    for (Sums end : List.of(robots.get(ends.first()), robots.get(ends.second()))) {
      int at = Collections.binarySearch(end.edges, edge);
      double missed = Math.max(0, end.missed[at]);
      if (end.frames[at] + missed > 0) {
        losses.accept(missed / (end.frames[at] + missed));
      }
      if (end.frames[at] > 0) {
        delays.accept(end.delayMicros[at] / end.frames[at] / 1e3);
      }
    }
    double loss = losses.getCount() == 0 ? Double.NaN : losses.getMax();
    double delayMillis = delays.getCount() == 0 ? Double.NaN : delays.getAverage();
    // A frame counts at the first tick after it arrives, and each lost one costs a tick more.
    double periods = delays.getAverage() * scenario.rateHz() / 1e3;
    double ticks = (periods < 1 ? 1 : periods + 0.5) + loss / (1 - loss);
    return new EdgeQuality(scenario.between(edge), delayMillis, loss, ticks);
  }
}
