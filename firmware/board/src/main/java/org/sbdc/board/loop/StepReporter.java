package org.sbdc.board.loop;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.sbdc.core.rounds.Agent;
import org.sbdc.core.rounds.Inputs;
import org.sbdc.core.rounds.Outputs;
import org.sbdc.core.rounds.Task;
import org.sbdc.core.rounds.TaskHandle;
import org.sbdc.mqtt.frames.Ability;
import org.sbdc.mqtt.frames.Sections;
import org.sbdc.mqtt.frames.StepReport;
import org.sbdc.mqtt.frames.Token;

/** Writes what the station's audit needs of each call of the task. For the loop's thread. */
final class StepReporter {
  /** After a lost report, the station takes up the audit again within this many calls. */
  private static final int CALLS_PER_MEMORY = 10;

  private static final byte[] NONE = new byte[0];

  private final TaskHandle task;
  private final StepReport report;
  private final ByteBuffer buffer;
  private byte[] newest = NONE;
  private int sinceMemory = CALLS_PER_MEMORY;

  StepReporter(Task law, Inputs in) {
    task = new TaskHandle(law);
    report = new StepReport(law, in, task.numbers);
    report.call = Token.randomId();
    buffer = ByteBuffer.allocate(report.isPossible() ? (int) report.mostBytes() : 0);
  }

  /** Call it after every tick. */
  @SuppressWarnings("ByteBufferBackingArray") // A whole array on the heap.
  void stepped(Agent agent, Outputs out, EdgeChannel[] edges, boolean wanted) {
    if (agent.hasSlept()) {
      return;
    }
    report.call++;
    newest = NONE;
    if (!wanted || agent.hasFailed() || buffer.capacity() == 0) {
      return;
    }
    for (int edge = 0; edge < edges.length; edge++) {
      report.gain[edge] = out.slots[edge].gain;
      report.agreedGain[edge] = agent.agreedGain(edge);
      report.boots[edge] = edges[edge].neighbourBoot().tag();
    }
    report.setpoint = agent.setpoint();
    report.hasMemory = out.round < 0 || ++sinceMemory >= CALLS_PER_MEMORY;
    if (report.hasMemory) {
      sinceMemory = 0;
      task.save();
    }
    report.write(buffer.clear());
    newest = Arrays.copyOf(buffer.array(), buffer.position());
  }

  boolean hasMemory() {
    return newest.length > 0 && report.hasMemory;
  }

  /** A robot that waits repeats its newest report, which a lossy link then cannot take away. */
  Sections addTo(Sections reports) {
    return newest.length == 0 ? reports : reports.with(Ability.AUDIT, newest);
  }
}
