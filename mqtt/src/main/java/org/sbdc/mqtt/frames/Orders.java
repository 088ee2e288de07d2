package org.sbdc.mqtt.frames;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.sbdc.core.Internal;
import org.sbdc.core.rounds.Piece;

/**
 * All that the manager wants of one robot. Orders describe a state and not a change, so they are
 * safe to repeat, and a rebooted robot needs only the newest.
 *
 * <pre>
 * id i64 | run 24 | rejoin i64 | stop i64 | cleared i64 | start i64
 * | revoked count u16, robot u16 ...
 * | edge count u16, each: left out u8, salt 16, neighbour's boot 16, from tick i64
 * | shared gain count u16
 * | piece count u16, each: number i64, from round i64, ε f64, (included u8, θ f64) ..., shared θ f64 ...
 * | sections
 * </pre>
 *
 * @param id what the robot's status repeats to acknowledge them
 * @param run {@link Run#NONE} for orders that bring only a stop, a clearance or revocations
 * @param rejoin 0, unless another boot of this robot may have been in the run. On each new value
 *     the robot begins afresh, and rebuilds from its neighbours
 * @param stop the stop to latch, or 0
 * @param cleared the latched stop that the operator has cleared, or 0
 * @param start the operator's start of the motors, or 0
 * @param revoked the numbers of this robot, if it is revoked, and of its revoked neighbours
 * @param sections a section, with its terms, for each ability that the robot is to use
 */
public record Orders(
    long id,
    Run run,
    long rejoin,
    long stop,
    long cleared,
    long start,
    List<Integer> revoked,
    List<Edge> edges,
    List<Piece> pieces,
    @Internal Sections sections) {
  /** The most pieces in one message. */
  public static final int MAX_PIECES = 64;

  /** Orders that turn no ability on. */
  public Orders(
      long id,
      Run run,
      long rejoin,
      long stop,
      long cleared,
      long start,
      List<Integer> revoked,
      List<Edge> edges,
      List<Piece> pieces) {
    this(id, run, rejoin, stop, cleared, start, revoked, edges, pieces, Sections.NONE);
  }

  @Internal
  public Orders with(Sections terms) {
    return new Orders(id, run, rejoin, stop, cleared, start, revoked, edges, pieces, terms);
  }

  /**
   * One edge's session, from which its keys are derived.
   *
   * @param salt {@link Token#NONE} to keep the session that the robot has
   * @param fromTick the first tick whose frames use it
   */
  public record Edge(boolean leftOut, Token salt, Token neighbourBoot, long fromTick) {}

  public byte[] write() {
    int shared = pieces.isEmpty() ? 0 : pieces.get(0).shared.length;
    int pieceBytes = 24 + 9 * edges.size() + 8 * shared;
    ByteBuffer out =
        ByteBuffer.allocate(
            48
                + Run.BYTES
                + 2 * revoked.size()
                + 41 * edges.size()
                + pieceBytes * pieces.size()
                + sections.bytes());
    run.write(out.putLong(id)).putLong(rejoin);
    out.putLong(stop).putLong(cleared).putLong(start).putChar((char) revoked.size());
    revoked.forEach(robot -> out.putChar((char) robot.intValue()));
    out.putChar((char) edges.size());
    for (Edge edge : edges) {
      Wire.put(out, edge.leftOut);
      edge.neighbourBoot.write(edge.salt.write(out)).putLong(edge.fromTick);
    }
    out.putChar((char) shared).putChar((char) pieces.size());
    for (Piece piece : pieces) {
      out.putLong(piece.number).putLong(piece.fromRound).putDouble(piece.epsilon);
      for (int edge = 0; edge < edges.size(); edge++) {
        Wire.put(out, piece.included[edge]);
        out.putDouble(piece.edges[edge]);
      }
      Wire.put(out, piece.shared);
    }
    return sections.write(out).array();
  }

  /** Reads orders. Those for no run have no edges, and so suit a robot whose bundle is outdated. */
  public static Orders read(byte[] body, Shape shape) throws Refused {
    return Wire.parse(
        body,
        in -> {
          Orders orders =
              new Orders(
                  in.getLong(),
                  Run.read(in),
                  in.getLong(),
                  in.getLong(),
                  in.getLong(),
                  in.getLong(),
                  new ArrayList<>(),
                  new ArrayList<>(),
                  new ArrayList<>());
          for (int left = in.getChar(); left > 0; left--) {
            orders.revoked.add((int) in.getChar());
          }
          boolean inRun = orders.run.id() != 0;
          int degree = in.getChar();
          Wire.require(degree == (inRun ? shape.degree() : 0));
          for (int edge = 0; edge < degree; edge++) {
            orders.edges.add(
                new Edge(Wire.flag(in), Token.read(in), Token.read(in), Wire.count(in)));
          }
          int shared = in.getChar();
          int pieces = in.getChar();
          Wire.require(
              pieces == 0 || (inRun && pieces <= MAX_PIECES && shared == shape.sharedGains()));
          for (int left = pieces; left > 0; left--) {
            orders.pieces.add(readPiece(in, shape));
          }
          Sections sections = Sections.read(in);
          byte[] setpoints = sections.get(Ability.SETPOINTS);
          if (setpoints != null) {
            Setpoints.readInto(orders.pieces, ByteBuffer.wrap(setpoints));
          }
          return orders.with(sections);
        });
  }

  private static Piece readPiece(ByteBuffer in, Shape shape) throws Refused {
    Piece piece = new Piece(shape.degree(), shape.sharedGains());
    piece.number = Wire.count(in);
    piece.fromRound = Wire.count(in);
    piece.epsilon = in.getDouble();
    for (int edge = 0; edge < shape.degree(); edge++) {
      piece.included[edge] = Wire.flag(in);
      piece.edges[edge] = in.getDouble();
    }
    Wire.get(in, piece.shared);
    return piece;
  }
}
