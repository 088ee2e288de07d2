package org.sbdc.station.air;

import java.util.List;
import java.util.Map;
import org.sbdc.core.Internal;
import org.sbdc.mqtt.frames.Cadence;
import org.sbdc.mqtt.frames.Topics;
import org.sbdc.mqtt.kinds.Laws;
import org.sbdc.station.scenario.Channel;
import org.sbdc.station.scenario.LiarResponse;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.scenario.TaskSpec;
import org.sbdc.station.theory.Figures;
import org.sbdc.station.theory.Theory;

/**
 * What a swarm of today's robots will put on its scenario's channel, or else on an ordinary access
 * point, and the pace that follows. It assumes that no frame is lost.
 *
 * <p>Frames and reports are packed, so their sizes depend on their numbers. Those here were fitted
 * to the built-in tasks while their states still change, and a test holds them against the bench.
 */
@Internal
public final class AirForecast {
  private static final String TOPIC = new Topics("0".repeat(16)).status(0);
  private static final int FRAME_BYTES = 20;
  private static final int SLOT_BYTES = 23;
  private static final int REPORT_BYTES = 100;
  private static final int AUDITED_EDGE_BYTES = 15;

  /** Packing leaves about this much of a slot's number. */
  private static final double NUMBER_BYTES = 4.7;

  /** What a robot that drives reports of a tick in which it waits. */
  private static final int TICK_BYTES = 50;

  private static final int STATUS_BYTES = 312;
  private static final int HELLO_BYTES = 122;
  private static final int LEASE_BYTES = 74;
  private static final int FIX_BYTES = 83;
  private static final double STATUSES_PER_SECOND = 1e9 / Cadence.STATUS_NANOS;
  private static final double FIXES_PER_SECOND = 10;

  private final Scenario scenario;
  private final Channel channel;
  private final int robots;

  /** The whole swarm's frames and reports of one round. */
  private final Traffic round;

  /** The whole swarm's statuses, leases and ticks of one second, beside rounds that carry them. */
  private final Traffic upkeep;

  /** A fix for each robot. */
  private final Traffic fixes;

  public AirForecast(Theory theory) {
    scenario = theory.scenario();
    channel = scenario.options().channel().orElse(Channel.ORDINARY);
    robots = scenario.robots().size();
    List<Integer> degrees = scenario.incidentEdges().stream().map(List::size).toList();
    int width = slotWidth(theory, degrees.get(0));
    round =
        degrees.stream().map(degree -> roundOf(degree, width)).reduce(Traffic.NONE, Traffic::plus);
    double tickBytes = scenario.task().motion().isPresent() ? TICK_BYTES * scenario.rateHz() : 0;
    upkeep =
        write(LEASE_BYTES)
            .plus(new Traffic(0, statusBytes()))
            .times(STATUSES_PER_SECOND)
            .plus(new Traffic(0, tickBytes))
            .times(robots);
    boolean tracked = scenario.task().motion().filter(TaskSpec.Motion::fixes).isPresent();
    fixes = write(FIX_BYTES).times(tracked ? robots : 0);
  }

  /** A plug-in's law is not run only to ask it, and is taken to tell its state. */
  private static int slotWidth(Theory theory, int degree) {
    Scenario scenario = theory.scenario();
    String task = scenario.task().name();
    return Laws.TASKS.owner(task).isPresent()
        ? scenario.dimensions()
        : Laws.TASKS.named(task).create(theory.settings(0), degree, scenario.guard()).width();
  }

  /** A frame goes to the broker with the station's report, and from there to each neighbour. */
  private Traffic roundOf(int degree, int width) {
    double frame =
        Traffic.messageBytes(TOPIC, FRAME_BYTES + degree * (SLOT_BYTES + NUMBER_BYTES * width));
    boolean audited = scenario.options().onLiar() != LiarResponse.IGNORE;
    double audit = audited ? degree * (AUDITED_EDGE_BYTES + NUMBER_BYTES * width) : 0;
    return Traffic.ofWrite(frame + Traffic.messageBytes(TOPIC, REPORT_BYTES + audit))
        .plus(Traffic.ofWrite(frame).times(degree));
  }

  private static double statusBytes() {
    return Traffic.messageBytes(TOPIC, STATUS_BYTES) + Traffic.messageBytes(TOPIC, HELLO_BYTES);
  }

  private static Traffic write(int payloadBytes) {
    return Traffic.ofWrite(Traffic.messageBytes(TOPIC, payloadBytes));
  }

  /** The channel that the forecast is for, in words. */
  String where() {
    boolean given = scenario.options().channel().isPresent();
    return (given ? "the channel (" : "an ordinary access point (") + channel + ")";
  }

  /** The whole swarm's traffic in a second at this pace. A robot gets at most a fix a frame. */
  private Traffic secondAt(double roundsPerSecond) {
    return upkeep
        .plus(round.times(roundsPerSecond))
        .plus(fixes.times(Math.min(FIXES_PER_SECOND, roundsPerSecond)));
  }

  /** The share of the channel's time that rounds at {@code rate_hz} would take. */
  double fullLoad() {
    return secondAt(scenario.rateHz()).secondsOn(channel);
  }

  /** The share that the statuses and leases take while no round runs. */
  double idleLoad() {
    Traffic exchange = Traffic.ofWrite(statusBytes()).plus(write(LEASE_BYTES));
    return exchange.times(robots * STATUSES_PER_SECOND).secondsOn(channel);
  }

  /** How long a packet may wait, since the queue holds up to one round of every robot. */
  public double queueSeconds() {
    return round.plus(fixes).secondsOn(channel);
  }

  /** The most rounds a second that fit on the channel. */
  double capacity() {
    double free = Math.max(0, 1 - upkeep.secondsOn(channel));
    double withEveryFix =
        (free - fixes.times(FIXES_PER_SECOND).secondsOn(channel)) / round.secondsOn(channel);
    return withEveryFix >= FIXES_PER_SECOND ? withEveryFix : free / queueSeconds();
  }

  /** The pace to expect. Robots that skip keep to their ticks, whatever arrives. */
  public double roundsPerSecond() {
    if (!scenario.waits()) {
      return scenario.rateHz();
    }
    double delay = 1e-3 * scenario.options().delay().longestMillis();
    // A delay keeps the robots in step, so their frames meet in the queue.
    double queued = Math.min(queueSeconds(), Math.min(delay, 1 / scenario.rateHz()));
    double ticksOfDelay = Math.floor((delay + queued) * scenario.rateHz());
    return Math.min(capacity(), scenario.rateHz() / (1 + ticksOfDelay));
  }

  /** One robot's round, both ways, with its part of all that is sent meanwhile. */
  public Traffic perRound() {
    double pace = roundsPerSecond();
    return (pace > 0 ? secondAt(pace).times(1 / pace) : round).times(1.0 / robots);
  }

  public String summary() {
    return "On %s, expect %s, and %s rounds a second%s."
        .formatted(
            where(),
            perRound().perRoundWords(),
            Figures.of(roundsPerSecond(), 3),
            roundsPerSecond() == capacity() ? ": the channel sets the pace" : "");
  }

  public Map<String, Object> json() {
    Map<String, Object> json = perRound().perRoundJson();
    json.put("rounds_per_second", roundsPerSecond());
    return json;
  }
}
