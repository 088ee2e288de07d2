package org.sbdc.board.loop;

import java.nio.ByteBuffer;
import java.util.stream.Stream;
import org.sbdc.core.body.DriveState;
import org.sbdc.core.rounds.Agent;
import org.sbdc.core.rounds.Inputs;
import org.sbdc.core.rounds.Outputs;
import org.sbdc.core.rounds.Task;
import org.sbdc.mqtt.frames.Ability;
import org.sbdc.mqtt.frames.Heading;
import org.sbdc.mqtt.frames.LinkReport;
import org.sbdc.mqtt.frames.Sections;
import org.sbdc.mqtt.frames.Shape;
import org.sbdc.mqtt.frames.Telemetry;

/**
 * Writes a robot's telemetry as the newest orders ask for it: a station that has taken the run over
 * may know of less than the one before. For the loop's thread.
 */
final class Reporter {
  private static final long LINK_REPORT_NANOS = 380_000_000L;

  private final Outputs out;
  private final EdgeChannel[] edges;
  private final RoundMode mode;
  private final StepReporter steps;
  private final int fieldBytes;
  private Sections terms = Sections.NONE;
  private long linkReportedNanos;
  private int onTimeTicks;
  private boolean slept;

  Reporter(Task task, Inputs in, Outputs out, EdgeChannel[] edges, RoundMode mode) {
    this.out = out;
    this.edges = edges;
    this.mode = mode;
    steps = new StepReporter(task, in);
    fieldBytes = Telemetry.bytes(Shape.of(task));
  }

  void obey(Sections newTerms) {
    terms = newTerms;
  }

  /** Call it after every tick. */
  void stepped(Agent agent, boolean onTime) {
    onTimeTicks = onTime ? Math.min(onTimeTicks + 1, Character.MAX_VALUE) : 0;
    called(agent);
  }

  /** The part of {@link #stepped} that also follows a held round's closing between two ticks. */
  void called(Agent agent) {
    slept = agent.hasSlept();
    steps.stepped(agent, out, edges, terms.has(Ability.AUDIT));
  }

  /**
   * Whether the last tick has changed anything. A robot with wheels moves while its task sleeps.
   */
  boolean hasNews() {
    return !slept || out.actuation.state != DriveState.NO_MOTION;
  }

  /** Whether the audit can begin anew from the last tick's report. */
  boolean isCheckpoint() {
    return !slept && steps.hasMemory();
  }

  <E extends Enum<E>> boolean stationKnows(E kind, E lastOfVersionOne) {
    return kind.compareTo(lastOfVersionOne) <= 0 || terms.has(Ability.LATER_KINDS);
  }

  /** The telemetry without its sections. */
  byte[] fields() {
    DriveState state = out.actuation.state;
    DriveState told = stationKnows(state, DriveState.BATTERY_LOW) ? state : DriveState.SENSOR_FAULT;
    byte[] fields = new byte[fieldBytes];
    Telemetry.write(out, told, onTimeTicks, ByteBuffer.wrap(fields));
    return fields;
  }

  Sections sections(long tick, long nowNanos) {
    Sections sections = mode.report(Sections.NONE);
    if (terms.has(Ability.LINK_REPORT)
        && (linkReportedNanos == 0 || nowNanos - linkReportedNanos >= LINK_REPORT_NANOS)) {
      linkReportedNanos = nowNanos;
      LinkReport report =
          new LinkReport(tick, Stream.of(edges).map(EdgeChannel::arrivals).toList());
      sections =
          sections.with(Ability.LINK_REPORT, report.write(terms.has(Ability.COMPACT_FRAMES)));
    }
    if (terms.has(Ability.LINK_REPORT) && !Double.isNaN(out.headingRadians)) {
      sections = sections.with(Ability.HEADING, Heading.write(out.headingRadians));
    }
    return steps.addTo(sections);
  }
}
