package org.sbdc.station.manager;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.sbdc.core.rounds.Piece;
import org.sbdc.mqtt.frames.HomeOrder;
import org.sbdc.mqtt.frames.Orders;
import org.sbdc.mqtt.frames.Run;
import org.sbdc.mqtt.frames.Setpoints;
import org.sbdc.mqtt.frames.Status;
import org.sbdc.mqtt.frames.Token;

/** What one robot's next orders must carry, and whether it has acknowledged them. */
final class OwedOrders {
  /** A start that has not reached its robot by then is withdrawn: none may act late. */
  private static final long START_NANOS = 2_000_000_000L;

  /** Repeats slow down to this many times their usual gap, while they keep being needed. */
  private static final int MOST_BACK_OFF = 4;

  private final List<Piece> pieces = new ArrayList<>();
  private Optional<HomeOrder> home = Optional.empty();
  private long id;
  private long acknowledgedId;
  private long sentId;
  private long sentNanos;
  private int backOff = 1;
  private boolean repeated;
  private long rejoin;
  private long start;
  private long startNanos;

  /** Whether any boot of the robot may have had orders for the current run. */
  private boolean enrolled;

  void revise() {
    id = Token.randomId();
  }

  long id() {
    return id;
  }

  boolean areAcknowledged() {
    return id == 0 || id == acknowledgedId;
  }

  boolean owePieceUpTo(long round) {
    return pieces.stream().anyMatch(piece -> piece.fromRound <= round);
  }

  void heard(Status status, boolean inTheRun) {
    acknowledgedId = status.orders();
    backOff = areAcknowledged() && !repeated ? 1 : backOff;
    pieces.removeIf(piece -> inTheRun && piece.number <= status.newestCodeword());
  }

  void enter(Run run, boolean inItAlready) {
    enrolled = run.started();
    beginAfresh(!inItAlready);
  }

  /** Forgets the pieces. A robot that has {@code lostItsState} of a run rebuilds it. */
  void beginAfresh(boolean lostItsState) {
    rejoin = enrolled && lostItsState ? Token.randomId() : 0;
    pieces.clear();
  }

  /** Has the robot enter the run as one that has rebooted does: with no pose. */
  void distrustPose() {
    rejoin = Token.randomId();
  }

  boolean rejoins() {
    return rejoin != 0;
  }

  byte[] setpoints() {
    return Setpoints.write(pieces);
  }

  byte[] home() {
    return home.map(HomeOrder::write).orElse(new byte[0]);
  }

  /** Empty calls the robot off. */
  void sendHome(Optional<HomeOrder> order) {
    home = order;
    revise();
  }

  void add(Piece piece) {
    if (pieces.size() == Orders.MAX_PIECES) {
      pieces.remove(0);
    }
    pieces.add(piece);
    revise();
  }

  void start(long startId, long nowNanos) {
    start = startId;
    startNanos = nowNanos;
    revise();
  }

  void withdrawStart() {
    start = 0;
  }

  /**
   * Whether they are new, or have gone unacknowledged for too long. They then count as sent. The
   * first copy may only be queueing, so repeats slow down, unless they are {@code urgent}.
   */
  boolean takeIfDue(long nowNanos, long repeatNanos, boolean urgent) {
    boolean overdue = (nowNanos - sentNanos) / (urgent ? 1 : backOff) >= repeatNanos;
    boolean due = !areAcknowledged() && (sentId != id || overdue);
    if (due) {
      repeated = sentId == id;
      backOff = repeated ? Math.min(2 * backOff, MOST_BACK_OFF) : backOff;
      sentId = id;
      sentNanos = nowNanos;
    }
    return due;
  }

  Orders forRun(Run run, long stop, long cleared, List<Integer> revoked, List<Orders.Edge> edges) {
    enrolled = true;
    long freshStart = sentNanos - startNanos <= START_NANOS ? start : 0;
    return new Orders(id, run, rejoin, stop, cleared, freshStart, revoked, edges, pieces);
  }

  Orders forNoRun(long stop, long cleared, List<Integer> revoked) {
    return new Orders(id, Run.NONE, 0, stop, cleared, 0, revoked, List.of(), List.of());
  }
}
