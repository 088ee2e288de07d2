package org.sbdc.mqtt.frames;

import java.nio.ByteBuffer;
import org.sbdc.core.Internal;
import org.sbdc.core.body.Actuation;
import org.sbdc.core.body.DriveState;
import org.sbdc.core.rounds.Coupling;
import org.sbdc.core.rounds.Outputs;

/**
 * What a robot tells the station in each state frame.
 *
 * <pre>
 * round i64 | codeword i64 | on time u16 | drive state u8 | left, right effort f64 | state f64 × D
 * | round left i64 | ε f64 | shared gains f64 ... | for each edge: gain f64, round heard i64 | sections
 * </pre>
 *
 * @param onTimeTicks for how many ticks in a row every neighbour has been on time
 * @param used the step into this round
 * @param sections what the abilities in use add, which the robot writes after {@link #write}
 */
@SuppressWarnings("ArrayRecordComponent") // One of these is read for each robot and round.
public record Telemetry(
    long round,
    long codeword,
    int onTimeTicks,
    Actuation actuation,
    double[] state,
    Coupling used,
    @Internal Sections sections) {
  private static final DriveState[] STATES = DriveState.values();

  /** Telemetry with no sections. */
  public Telemetry(
      long round,
      long codeword,
      int onTimeTicks,
      Actuation actuation,
      double[] state,
      Coupling used) {
    this(round, codeword, onTimeTicks, actuation, state, used, Sections.NONE);
  }

  Telemetry with(Sections sections) {
    return new Telemetry(round, codeword, onTimeTicks, actuation, state, used, sections);
  }

  public static int bytes(Shape shape) {
    return 51 + 8 * (shape.dimensions() + shape.sharedGains()) + 16 * shape.degree();
  }

  public static void write(Outputs outputs, int onTimeTicks, ByteBuffer out) {
    write(outputs, outputs.actuation.state, onTimeTicks, out);
  }

  /** Writes it with another drive state, for a station that does not know the true one. */
  @Internal
  public static void write(Outputs outputs, DriveState state, int onTimeTicks, ByteBuffer out) {
    out.putLong(outputs.round).putLong(outputs.codeword);
    write(onTimeTicks, state, outputs.actuation, outputs.state, outputs.used, out);
  }

  /** Writes what was read, but for the sections. */
  @Internal
  public void write(ByteBuffer out) {
    write(
        onTimeTicks, actuation.state, actuation, state, used, out.putLong(round).putLong(codeword));
  }

  @SuppressWarnings("EnumOrdinal") // The position is the code on the wire.
  private static void write(
      int onTimeTicks,
      DriveState told,
      Actuation motors,
      double[] state,
      Coupling used,
      ByteBuffer out) {
    out.putChar((char) Math.min(onTimeTicks, Character.MAX_VALUE)).put((byte) told.ordinal());
    Wire.put(out.putDouble(motors.leftEffort).putDouble(motors.rightEffort), state);
    Wire.put(out.putLong(used.round).putDouble(used.epsilon), used.shared);
    for (int edge = 0; edge < used.gain.length; edge++) {
      out.putDouble(used.gain[edge]).putLong(used.heardRound[edge]);
    }
  }

  public static Telemetry read(byte[] body, Shape shape) throws Refused {
    return Wire.parse(
        body,
        in -> {
          Telemetry read =
              new Telemetry(
                  Wire.count(in),
                  Wire.count(in),
                  in.getChar(),
                  new Actuation(),
                  new double[shape.dimensions()],
                  new Coupling(shape.degree(), shape.sharedGains()));
          read.actuation.state = Wire.constant(in, STATES);
          read.actuation.motorsEnabled = read.actuation.state == DriveState.DRIVING;
          read.actuation.leftEffort = in.getDouble();
          read.actuation.rightEffort = in.getDouble();
          Wire.get(in, read.state);
          read.used.round = Wire.count(in);
          read.used.epsilon = in.getDouble();
          Wire.get(in, read.used.shared);
          for (int edge = 0; edge < shape.degree(); edge++) {
            read.used.gain[edge] = in.getDouble();
            read.used.heardRound[edge] = Wire.count(in);
          }
          return read.with(Sections.read(in));
        });
  }
}
