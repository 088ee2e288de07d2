package org.sbdc.mqtt.frames;

import java.nio.ByteBuffer;
import org.sbdc.core.Internal;
import org.sbdc.core.body.Situation;
import org.sbdc.core.rounds.Inputs;
import org.sbdc.core.rounds.Piece;
import org.sbdc.core.rounds.Slot;
import org.sbdc.core.rounds.Task;

/**
 * All that went into a robot's newest call of its task, so that the station can repeat it. It is
 * the telemetry's section for {@link Ability#AUDIT}. One is kept and refilled for each robot.
 *
 * <pre>
 * call i64 | rejoined, stopped, finished, has signal, has memory u8 | signal f64 × D
 * | for each edge: gone u8, gain f64, agreed gain f64, neighbour's boot i64, round heard i64,
 *   and unless that is −2: its gain f64, its next gain f64, its values f64 ...
 * | if the task drives: the situation f64 × 7, count u8, the setpoint f64 ...
 * | memory f64 ...
 * </pre>
 */
@Internal
public final class StepReport {
  /** A robot whose reports could be longer sends none, so that its messages still fit. */
  private static final int MAX_BYTES = 1 << 19;

  private static final int LONGEST_SETPOINT = 255;

  /** Rises by one with each call, from a random number that is drawn with the task. */
  public long call;

  /** For each edge, the gain that the robot announces for the round now open. */
  public final double[] gain;

  public final double[] agreedGain;

  /** For each edge, the {@linkplain Token#tag tag} of the boot whose slot was heard. */
  public final long[] boots;

  /** Whether it holds what the task remembers after the call. */
  public boolean hasMemory;

  /** What a task that drives aims at after the call. It is replaced, never changed. */
  public double[] setpoint = Piece.NO_SETPOINT;

  private final Inputs in;
  private final double[] situation;
  private final double[] memory;

  /** Writes from these inputs and this memory, or reads into them. */
  public StepReport(Task task, Inputs in, double[] memory) {
    situation = new double[task.drives() ? Situation.FLAT_SIZE : 0];
    this.in = in;
    this.memory = memory;
    gain = new double[in.heard.length];
    agreedGain = new double[gain.length];
    boots = new long[gain.length];
  }

  /** Whether the task's calls can be reported at all. */
  public boolean isPossible() {
    return memory.length > 0 && mostBytes() <= MAX_BYTES;
  }

  /** The size of the longest. */
  public long mostBytes() {
    long perEdge = gain.length == 0 ? 0 : 25 + Slots.bytes(in.heard[0].values.length);
    long ofTheBody = situation.length == 0 ? 0 : situation.length + 1L + LONGEST_SETPOINT;
    return 13 + 8 * (in.readings.signal.length + ofTheBody + memory.length) + perEdge * gain.length;
  }

  public void write(ByteBuffer out) {
    Wire.put(out.putLong(call), in.rejoined);
    Wire.put(out, in.stopped);
    Wire.put(out, in.finished);
    Wire.put(out, in.readings.signalValid);
    Wire.put(out, hasMemory);
    if (in.readings.signalValid) {
      Wire.put(out, in.readings.signal);
    }
    for (int edge = 0; edge < gain.length; edge++) {
      Wire.put(out, in.gone[edge]);
      out.putDouble(gain[edge]).putDouble(agreedGain[edge]).putLong(boots[edge]);
      if (in.heard[edge].round == Slot.NOTHING) {
        out.putLong(Slot.NOTHING);
      } else {
        Slots.write(in.heard[edge], out);
      }
    }
    if (situation.length > 0) {
      in.situation.copyTo(situation);
      Wire.put(out, situation);
      Wire.put(out.put((byte) setpoint.length), setpoint);
    }
    if (hasMemory) {
      Wire.put(out, memory);
    }
  }

  public void read(byte[] section) throws Refused {
    Wire.parse(section, this::read);
  }

  private StepReport read(ByteBuffer from) throws Refused {
    call = from.getLong();
    in.rejoined = Wire.flag(from);
    in.stopped = Wire.flag(from);
    in.finished = Wire.flag(from);
    in.readings.signalValid = Wire.flag(from);
    hasMemory = Wire.flag(from);
    if (in.readings.signalValid) {
      Wire.get(from, in.readings.signal);
    }
    for (int edge = 0; edge < gain.length; edge++) {
      in.gone[edge] = Wire.flag(from);
      gain[edge] = from.getDouble();
      agreedGain[edge] = from.getDouble();
      boots[edge] = from.getLong();
      Slot heard = in.heard[edge];
      heard.round = Wire.count(from);
      if (heard.round != Slot.NOTHING) {
        heard.gain = from.getDouble();
        heard.nextGain = from.getDouble();
        Wire.get(from, heard.values);
      }
    }
    if (situation.length > 0) {
      Wire.get(from, situation);
      in.situation.copyFrom(situation);
      setpoint = new double[Byte.toUnsignedInt(from.get())];
      Wire.get(from, setpoint);
    }
    if (hasMemory) {
      Wire.get(from, memory);
    }
    return this;
  }
}
