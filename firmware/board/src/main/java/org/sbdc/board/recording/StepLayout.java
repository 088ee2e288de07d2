package org.sbdc.board.recording;

import java.nio.ByteBuffer;
import org.sbdc.core.body.Actuation;
import org.sbdc.core.body.Readings;
import org.sbdc.core.rounds.Inputs;
import org.sbdc.core.rounds.Nearby;
import org.sbdc.core.rounds.Piece;
import org.sbdc.core.rounds.Slot;
import org.sbdc.core.rounds.SlotPair;
import org.sbdc.core.rounds.Task;
import org.sbdc.core.rounds.WaitingInputs;

/** The order of the words of one core's pieces and steps. An instance either writes or reads. */
final class StepLayout {
  private static final int PIECE_SCALARS = 3;
  private static final int STEP_SCALARS = 14;
  private static final int EDGE_SCALARS = 4;
  private static final int WAITING_SCALARS = 4;
  private static final int PAIR_SCALARS = 10;

  private final DeltaRow pieceWords;
  private final DeltaRow stepWords;
  private final DeltaRow waitingWords;
  private final DeltaRow nearbyWords = new DeltaRow(1 + 3 * Nearby.MOST);
  private final Slot blank;
  private final double[] readings;

  StepLayout(Task task) {
    readings = new double[new Readings(task.dimensions()).flatSize()];
    blank = new Slot(task.width());
    waitingWords =
        new DeltaRow(WAITING_SCALARS + task.degree() * (PAIR_SCALARS + 2 * task.width()));
    pieceWords = new DeltaRow(PIECE_SCALARS + 2 * task.degree() + task.sharedGains());
    stepWords =
        new DeltaRow(
            STEP_SCALARS
                + task.degree() * (EDGE_SCALARS + task.width())
                + readings.length
                + task.dimensions()
                + task.details()
                + Actuation.FLAT_SIZE);
  }

  int mostBytes() {
    return pieceWords.mostBytes()
        + stepWords.mostBytes()
        + waitingWords.mostBytes()
        + nearbyWords.mostBytes();
  }

  void write(Piece piece, ByteBuffer out) {
    pass(pieceWords, piece);
    pieceWords.write(out);
  }

  void read(ByteBuffer body, Piece piece) {
    pieceWords.read(body);
    pass(pieceWords, piece);
  }

  void write(WaitingInputs waiting, ByteBuffer out) {
    pass(waitingWords, waiting);
    waitingWords.write(out);
  }

  void read(ByteBuffer body, WaitingInputs waiting) {
    waitingWords.read(body);
    pass(waitingWords, waiting);
    waiting.on = true;
  }

  void write(Nearby nearby, ByteBuffer out) {
    pass(nearbyWords, nearby);
    nearbyWords.write(out);
  }

  void read(ByteBuffer body, Nearby nearby) {
    nearbyWords.read(body);
    pass(nearbyWords, nearby);
    if (nearby.count < 0 || nearby.count > Nearby.MOST) {
      throw new IllegalArgumentException("it lists too many robots");
    }
    nearby.listed = true;
  }

  void write(Inputs in, StepDigest outcome, ByteBuffer out) {
    in.readings.copyTo(readings, 0);
    pass(stepWords, in, outcome);
    stepWords.write(out);
  }

  void read(ByteBuffer body, Inputs in, StepDigest outcome) {
    stepWords.read(body);
    pass(stepWords, in, outcome);
    in.readings.copyFrom(readings, 0);
  }

  private static void pass(DeltaRow words, Slot slot) {
    slot.round = words.pass(slot.round);
    slot.gain = words.pass(slot.gain);
    slot.nextGain = words.pass(slot.nextGain);
    words.pass(slot.values);
  }

  private static void pass(DeltaRow words, WaitingInputs waiting) {
    waiting.patienceNanos = words.pass(waiting.patienceNanos);
    waiting.firstRound = words.pass(waiting.firstRound);
    waiting.dueRound = words.pass(waiting.dueRound);
    waiting.lastRound = words.pass(waiting.lastRound);
    words.pass(waiting.fresh);
    for (int edge = 0; edge < waiting.held.length; edge++) {
      SlotPair held = waiting.held[edge];
      waiting.ageNanos[edge] = words.pass(waiting.ageNanos[edge]);
      held.deaf = words.pass(held.deaf);
      // A round keeps its place in the row when it becomes the earlier one, and so costs nothing.
      boolean odd = words.pass(held.newest.round % 2 != 0);
      pass(words, odd ? held.newest : held.earlier);
      pass(words, odd ? held.earlier : held.newest);
    }
  }

  private static void pass(DeltaRow words, Nearby nearby) {
    nearby.count = (int) words.pass((long) nearby.count);
    words.pass(nearby.xMetres);
    words.pass(nearby.yMetres);
    words.pass(nearby.olderSeconds);
  }

  private static void pass(DeltaRow words, Piece piece) {
    piece.number = words.pass(piece.number);
    piece.fromRound = words.pass(piece.fromRound);
    piece.epsilon = words.pass(piece.epsilon);
    words.pass(piece.included);
    words.pass(piece.edges);
    words.pass(piece.shared);
  }

  private void pass(DeltaRow words, Inputs in, StepDigest outcome) {
    in.round = words.pass(in.round);
    in.nowNanos = words.pass(in.nowNanos);
    in.rejoined = words.pass(in.rejoined);
    in.stopped = words.pass(in.stopped);
    in.finished = words.pass(in.finished);
    in.start = words.pass(in.start);
    in.leaseAgeNanos = words.pass(in.leaseAgeNanos);
    in.fix.fresh = words.pass(in.fix.fresh);
    in.fix.confirmed = words.pass(in.fix.confirmed);
    in.fix.ageNanos = words.pass(in.fix.ageNanos);
    in.fix.xMetres = words.pass(in.fix.xMetres);
    in.fix.yMetres = words.pass(in.fix.yMetres);
    in.fix.headingRadians = words.pass(in.fix.headingRadians);
    words.pass(in.gone);
    for (Slot slot : in.heard) {
      // In waiting rounds the core works these out for itself.
      pass(words, in.waiting.on ? blank : slot);
    }
    words.pass(readings);
    words.pass(outcome.state);
    words.pass(outcome.actuation);
    outcome.digest = words.pass(outcome.digest);
  }
}
