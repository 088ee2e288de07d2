package org.sbdc.mqtt.laws;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sbdc.core.body.Wish;
import org.sbdc.core.rounds.Coupling;
import org.sbdc.core.rounds.Inputs;
import org.sbdc.core.rounds.Memory;
import org.sbdc.core.rounds.Slot;
import org.sbdc.core.rounds.Task;
import org.sbdc.mqtt.lawhost.Request.Kind;

/**
 * One robot's law as its task sees it: the state, the questions that wait for the host, and the
 * answers that have come. It does no input or output, so a replay can give it recorded answers. For
 * one thread.
 */
final class LawCalls {
  /** A wish stops the wheels once its question is this old. */
  static final long WISH_NANOS = 100_000_000;

  /** The task of a law in a file. */
  interface Holder {
    LawCalls calls();
  }

  final LawFile law;
  final LawSettings settings;
  final double[] state;
  final Question ofRound;
  final Question ofWish;

  private final double[] told;
  private final Moment opening;
  private final Moment next;
  private final Moment tick;
  private final double[] gains;
  private final long[] heardNanos;
  private final double[] velocity = new double[2];
  private long round = Slot.NOTHING;
  private boolean asking;
  private @Nullable Answer answered;
  private @Nullable LawFailure failure;
  private double epsilon;
  private long zeroNanos;
  private boolean wishing;
  private long wishAskedNanos;
  private long velocityAskedNanos;
  private boolean hasVelocity;

  LawCalls(LawFile law, LawSettings settings, int degree) {
    this.law = law;
    this.settings = settings;
    state = Arrays.copyOf(settings.start(), settings.stateLength());
    told = settings.outline().has("tell") ? new double[settings.toldLength()] : state;
    opening = new Moment(settings);
    next = new Moment(settings);
    tick = new Moment(settings);
    ofRound = new Question(settings, degree);
    ofWish = new Question(settings, degree);
    gains = new double[degree];
    heardNanos = new long[degree];
    Arrays.fill(heardNanos, Long.MIN_VALUE);
  }

  static Optional<LawCalls> of(Task task) {
    return task instanceof Holder holder ? Optional.of(holder.calls()) : Optional.empty();
  }

  /** Takes the answer to one of its two questions. */
  void deliver(Answer answer) {
    if (answer.failure().isPresent()) {
      failure = failure == null ? answer.failure().get() : failure;
    } else if (answer.isWish()) {
      System.arraycopy(answer.numbers(), 0, velocity, 0, velocity.length);
      velocityAskedNanos = wishAskedNanos;
      hasVelocity = true;
      wishing = false;
    } else {
      answered = answer;
    }
  }

  /** Forgets the question of a round, which will get no answer. */
  void withdrawQuestion() {
    asking = false;
  }

  /** Whether a held round would close if it were resumed. */
  boolean hasAnswer() {
    return answered != null || failure != null;
  }

  /** As {@link Task#isReady}. The first round opens with {@code start}, and others with a step. */
  boolean isReady(Coupling closing, Inputs in) {
    throwIfFailed();
    boolean starts = round == Slot.NOTHING;
    if (asking) {
      if (answered == null) {
        return false;
      }
      asking = false;
      if (starts) {
        adoptAnswer();
      }
    } else if (starts || closing.round != Slot.NOTHING) {
      ask(closing, in);
      return false;
    }
    if (in.round != round) {
      round = in.round;
      opening.take(round, (double) round / settings.rateHz(), in);
    }
    return true;
  }

  private void ask(Coupling closing, Inputs in) {
    asking = true;
    epsilon = closing.epsilon;
    next.set(opening);
    // After an overrun a later round opens, but nobody knows which when the question is asked.
    long nextRound = round != Slot.NOTHING ? round + 1 : in.rejoined ? in.round : 0;
    next.take(nextRound, (double) nextRound / settings.rateHz(), in);
    if (round == Slot.NOTHING) {
      double ticks = (double) Math.max(in.round, in.waiting.dueRound);
      zeroNanos = in.nowNanos - Math.round(1e9 * ticks / settings.rateHz());
      ofRound.pose(Kind.START, epsilon, next, next, state);
      return;
    }
    ofRound.pose(Kind.STEP, epsilon, opening, next, state);
    int positionAt = told.length;
    boolean moves = settings.outline().drives();
    for (int edge = 0; edge < gains.length; edge++) {
      double[] values = in.heard[edge].values;
      if (closing.linked(edge)) {
        double x = moves ? values[positionAt] : Double.NaN;
        double y = moves ? values[positionAt + 1] : Double.NaN;
        ofRound.addNeighbour(edge, closing.gain[edge], x, y, values);
      }
      // A frame that is only late leaves the gain as it was.
      gains[edge] = in.heard[edge].round == closing.round ? closing.gain[edge] : gains[edge];
    }
  }

  /** Takes the step that {@link #isReady} has waited for. */
  void adoptAnswer() {
    if (answered != null) {
      System.arraycopy(answered.numbers(), 1 + state.length, told, 0, told.length);
      System.arraycopy(answered.numbers(), 1, state, 0, state.length);
      answered = null;
    }
  }

  /** Writes the whole state after the part that is judged, and returns what the robot tells. */
  double[] report(double[] reported) {
    System.arraycopy(state, 0, reported, reported.length - state.length, state.length);
    return told;
  }

  /** Gives the newest wish that is young enough, and asks for the next one. */
  void drive(Inputs in, Wish wish) {
    throwIfFailed();
    if (hasVelocity && in.nowNanos - velocityAskedNanos <= WISH_NANOS) {
      wish.velocity(velocity[0], velocity[1]);
    }
    for (int edge = 0; edge < gains.length; edge++) {
      heardNanos[edge] = in.isFresh(edge) ? in.nowNanos : heardNanos[edge];
    }
    if (round != Slot.NOTHING && !wishing) {
      wishing = true;
      wishAskedNanos = in.nowNanos;
      askForWish(in);
    }
  }

  private void askForWish(Inputs in) {
    double ticks = Math.rint(1e-9 * (double) (in.nowNanos - zeroNanos) * settings.rateHz());
    tick.take(round, ticks / settings.rateHz(), in);
    ofWish.pose(Kind.DRIVE, epsilon, tick, tick, state);
    for (int edge = 0; edge < gains.length; edge++) {
      Slot newest = in.newest(edge);
      double x = in.situation.neighbourX[edge];
      double y = in.situation.neighbourY[edge];
      double silentSeconds = 1e-9 * ((double) in.nowNanos - (double) heardNanos[edge]);
      boolean heard = newest.round >= 0 && silentSeconds <= settings.patienceSeconds();
      if (heard && !in.gone[edge] && Double.isFinite(x + y)) {
        ofWish.addNeighbour(edge, gains[edge], x, y, newest.values);
      }
    }
  }

  private void throwIfFailed() {
    if (failure != null) {
      throw failure;
    }
  }

  /** As {@link Task#remember}. Returns whether the law asks for the audit. */
  boolean keep(Memory memory) {
    if (settings.outline().audited()) {
      memory.keep(state);
      if (settings.outline().has("tell")) {
        memory.keep(told);
      }
      round = (long) memory.keep((double) round);
      opening.keep(memory);
    }
    return settings.outline().audited();
  }
}
