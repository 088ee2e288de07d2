package org.sbdc.station.manager;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import org.sbdc.core.decoding.Decoder;
import org.sbdc.core.rounds.Alerts;
import org.sbdc.core.rounds.Piece;
import org.sbdc.core.rounds.Receipt;
import org.sbdc.core.rounds.Weights;
import org.sbdc.mqtt.bundle.Bundle;
import org.sbdc.mqtt.frames.Orders;

/**
 * Holds one robot's receipts against the pieces that the manager meant. Both sides run the same
 * decoder, so honest values match to the bit and tampering of any size shows.
 */
final class ReceiptCheck {
  private static final int PIECES_KEPT = 256;

  /**
   * One thing wrong with a receipt.
   *
   * @param position of the subcodeword in the piece; {@link Alerts#NO_EDGE} for ε or the whole
   *     piece
   * @param repeated whether the receipt before had the same fault
   */
  record Finding(Notice notice, int position, boolean repeated) {}

  private record Fault(Notice notice, int position) {}

  /** The robot had it only from the round after {@code reportedRound} on. */
  private record Held(Weights decoded, List<Fault> faults, long reportedRound) {}

  private final Bundle bundle;
  private final NavigableMap<Long, Piece> meant = new TreeMap<>();

  private final Deque<double[]> setpoints = new ArrayDeque<>();

  /** What the robot holds, by the round from which on: it drops what a receipt supersedes. */
  private final NavigableMap<Long, Held> held = new TreeMap<>();

  /** The first round that the robot is known to have weights for. */
  private long holdsFrom = Long.MAX_VALUE;

  ReceiptCheck(Bundle bundle) {
    this.bundle = bundle;
  }

  /** Whether the manager has lately sent the robot this setpoint. */
  boolean wasSent(double[] setpoint) {
    return setpoints.stream().anyMatch(sent -> Arrays.equals(sent, setpoint));
  }

  void expect(Piece piece) {
    if (!wasSent(piece.setpoint)) {
      setpoints.add(piece.setpoint);
    }
    if (setpoints.size() > PIECES_KEPT) {
      setpoints.remove();
    }
    meant.put(piece.number, piece);
    if (meant.size() > PIECES_KEPT) {
      meant.pollFirstEntry();
    }
  }

  void clear() {
    meant.clear();
    held.clear();
    forgetHoldings();
  }

  /** The first round of the codeword that the robot holds in a round, if that has no fault. */
  OptionalLong honestSince(long round) {
    Map.Entry<Long, Held> then = held.floorEntry(Math.max(0, round));
    return then == null || !then.getValue().faults.isEmpty()
        ? OptionalLong.empty()
        : OptionalLong.of(then.getKey());
  }

  /** For a robot that begins afresh, with no weights. */
  void forgetHoldings() {
    holdsFrom = Long.MAX_VALUE;
  }

  /** Whether the robot got the codeword of this round only once the round had begun, or never. */
  boolean cameTooLateFor(long round) {
    Map.Entry<Long, Held> then = held.floorEntry(round);
    return round < holdsFrom || (then != null && round <= then.getValue().reportedRound);
  }

  /** What the robot has decoded for one of its edges in a round; NaN if nothing. */
  double decoded(int position, long round) {
    Map.Entry<Long, Held> then = held.floorEntry(round);
    return then == null ? Double.NaN : then.getValue().decoded.edges[position];
  }

  List<Finding> check(Receipt receipt, long reportedRound) {
    Piece piece = meant.remove(receipt.decoded.number);
    if (piece == null) {
      return List.of();
    }
    List<Fault> faults = faults(piece, receipt);
    long round = receipt.decoded.fromRound;
    Map.Entry<Long, Held> earlier = held.floorEntry(round);
    Set<Fault> before = earlier == null ? Set.of() : Set.copyOf(earlier.getValue().faults);
    held.tailMap(round).clear();
    held.put(round, new Held(receipt.decoded, faults, reportedRound));
    holdsFrom = Math.min(holdsFrom, round);
    if (held.size() > Orders.MAX_PIECES) {
      held.pollFirstEntry();
    }
    return faults.stream()
        .map(fault -> new Finding(fault.notice, fault.position, before.contains(fault)))
        .toList();
  }

  private List<Fault> faults(Piece piece, Receipt receipt) {
    List<Fault> faults = new ArrayList<>();
    Weights decoded = receipt.decoded;
    if (decoded.epsilon != piece.epsilon) {
      faults.add(new Fault(Notice.TAMPERED, Alerts.NO_EDGE));
    }
    int degree = piece.edges.length;
    for (int at = 0; at < receipt.outOfDomain.length; at++) {
      double got = at < degree ? decoded.edges[at] : decoded.shared[at - degree];
      if (receipt.outOfDomain[at]) {
        faults.add(new Fault(Notice.OUT_OF_DOMAIN, at));
      } else if (Double.compare(got, meantValue(piece, at)) != 0) {
        faults.add(new Fault(Notice.TAMPERED, at));
      }
    }
    if (receipt.unsafe) {
      List<Integer> suspects =
          faults.stream()
              .filter(fault -> fault.notice == Notice.TAMPERED)
              .map(Fault::position)
              .toList();
      faults.add(
          new Fault(Notice.UNSAFE_GAINS, suspects.size() == 1 ? suspects.get(0) : Alerts.NO_EDGE));
    }
    return faults;
  }

  private double meantValue(Piece piece, int at) {
    int shared = at - piece.edges.length;
    if (shared >= 0) {
      return bundle.sharedDecoders().get(shared).decode(piece.shared[shared]);
    }
    Decoder decoder = bundle.neighbours().get(at).decoder();
    return piece.included[at] ? decoder.decode(piece.edges[at]) : Double.NaN;
  }
}
