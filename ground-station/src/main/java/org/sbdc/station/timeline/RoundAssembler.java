package org.sbdc.station.timeline;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sbdc.core.rounds.Coupling;
import org.sbdc.core.rounds.Slot;
import org.sbdc.mqtt.frames.Telemetry;

/** Gathers the robots' reports, which come in any order and with gaps, into whole rounds. */
final class RoundAssembler {
  private static final Coupling NO_STEP = new Coupling(0, 0);

  /** A robot that is away holds a round open only until the others are this far past it. */
  private static final long ROUNDS_FOR_THE_AWAY = 2;

  /** A report this far ahead of the others is not waited for round by round. */
  private static final long MAX_ROUNDS_AHEAD = 1 << 20;

  private final List<Deque<Happening.Reported>> waiting = new ArrayList<>();
  private final long[] reached;
  private final long[] applied;
  private final long patienceRounds;
  private final IntPredicate isAway;
  private final Consumer<Round> sink;

  /** The robots that have not reported since the beginning, or since a gap. */
  private final BitSet unheard = new BitSet();

  private final double[][] states;
  private final @Nullable Telemetry[] reports;
  private boolean afterGap = true;
  private long next;
  private long newest = -1;
  private int robotsAtNext;
  private boolean accounted = true;
  private StepTally steps = StepTally.NONE;

  /** A round closes without a silent robot once the others are {@code patienceRounds} past it. */
  RoundAssembler(double[][] start, long patienceRounds, IntPredicate isAway, Consumer<Round> sink) {
    this.isAway = isAway;
    reports = new Telemetry[start.length];
    states = start.clone();
    this.patienceRounds = patienceRounds;
    this.sink = sink;
    reached = new long[start.length];
    applied = new long[start.length];
    for (int robot = 0; robot < start.length; robot++) {
      waiting.add(new ArrayDeque<>());
      reached[robot] = Slot.WARM_UP;
      applied[robot] = Slot.WARM_UP;
    }
  }

  void add(Happening.Reported report) {
    int robot = report.robot();
    long round = report.telemetry().round();
    if (round <= reached[robot] || (!afterGap && round - next > MAX_ROUNDS_AHEAD)) {
      return;
    }
    if (afterGap) {
      resumeAt(next == 0 && accounted && round <= patienceRounds ? 0 : Math.max(next, round));
    }
    if (unheard.get(robot)) {
      // Its first report after a gap is nearer to the truth than its last before.
      unheard.clear(robot);
      hold(report);
    }
    if (reached[robot] < next && round >= next) {
      robotsAtNext++;
    }
    reached[robot] = round;
    waiting.get(robot).add(report);
    if (round > newest) {
      newest = round;
      closeWithoutTheAway();
    }
    closeWhatIsDue();
  }

  private void resumeAt(long round) {
    afterGap = false;
    next = round;
    accounted &= round == 0;
    unheard.set(0, states.length, round > 0);
    robotsAtNext = (int) Arrays.stream(reached).filter(its -> its >= round).count();
  }

  /** The next report may be of a much later round, and the rounds between are left out. */
  void expectGap() {
    flush();
    afterGap = true;
  }

  /** Takes a robot's state from a report whose round is left out. */
  void skip(Happening.Reported report) {
    expectGap();
    loseAccount();
    hold(report);
  }

  private void hold(Happening.Reported report) {
    states[report.robot()] = report.state();
    reports[report.robot()] = report.telemetry();
  }

  /** Waits no more for a robot that is gone for good. */
  void leaveOut(int robot) {
    robotsAtNext += reached[robot] < next ? 1 : 0;
    reached[robot] = Long.MAX_VALUE;
    loseAccount();
    closeWhatIsDue();
  }

  /** The states are about to change by more than their steps. */
  void loseAccount() {
    accounted = false;
  }

  private void closeWhatIsDue() {
    while (next <= newest && (robotsAtNext == states.length || newest - next > patienceRounds)) {
      close();
    }
  }

  private void closeWithoutTheAway() {
    if (newest - next > ROUNDS_FOR_THE_AWAY) {
      long slowest =
          IntStream.range(0, reached.length)
              .filter(isAway.negate())
              .mapToLong(robot -> reached[robot])
              .reduce(newest, Math::min);
      while (slowest - next >= ROUNDS_FOR_THE_AWAY) {
        close();
      }
    }
  }

  /** Closes every round that any robot has reached. */
  void flush() {
    while (next <= newest) {
      close();
    }
  }

  private void close() {
    Coupling[] used = new Coupling[states.length];
    boolean safetyStop = false;
    robotsAtNext = 0;
    for (int robot = 0; robot < states.length; robot++) {
      used[robot] = NO_STEP;
      Deque<Happening.Reported> queue = waiting.get(robot);
      accounted &= reached[robot] >= next;
      // After an overrun a robot reports a later round, but its step belongs to the one it left.
      while (!queue.isEmpty() && firstRoundOf(queue.element().telemetry()) <= next) {
        Happening.Reported report = queue.remove();
        Coupling step = report.telemetry().used();
        accounted &=
            step.round == applied[robot]
                || (step.round == Slot.NOTHING && applied[robot] == Slot.WARM_UP);
        applied[robot] = report.telemetry().round();
        steps = steps.and(report.telemetry());
        used[robot] = step;
        hold(report);
        safetyStop |= report.telemetry().actuation().state.isSafetyStop();
      }
      robotsAtNext += reached[robot] > next ? 1 : 0;
    }
    sink.accept(
        new Round(next++, states.clone(), reports.clone(), used, accounted, safetyStop, steps));
  }

  private static long firstRoundOf(Telemetry telemetry) {
    return telemetry.used().round >= 0 ? telemetry.used().round + 1 : telemetry.round();
  }
}
