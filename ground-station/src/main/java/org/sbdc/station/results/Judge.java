package org.sbdc.station.results;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sbdc.core.rounds.Guard;
import org.sbdc.station.scenario.Verdict;
import org.sbdc.station.theory.Figures;
import org.sbdc.station.theory.Theory;
import org.sbdc.station.timeline.Agreement;

/** Gives the verdict on the states seen so far. */
final class Judge {

  private static final int STILL_ROUNDS = 10;
  private static final int MOST_NAMED = 10;

  /** A verdict, with a sentence on why. */
  record Ruling(Verdict verdict, String reason) {}

  private final double tolerance;
  private final int stillRounds;
  private final double divergedSpread;
  private final boolean keepsTotals;
  private final Deque<double[][]> recent = new ArrayDeque<>();

  /** The robots that the manager has shut out, and whose starts no longer count. */
  private final BitSet excluded = new BitSet();

  private BitSet silent = new BitSet();
  private BitSet gone = new BitSet();
  private Theory theory;
  private double[][] seen;
  private Agreement agreement;
  private int settlingRounds;
  private boolean massLost;
  private boolean deserted;

  Judge(Theory theory) {
    this.theory = theory;
    tolerance = theory.scenario().tolerance();
    stillRounds = Math.max(STILL_ROUNDS, theory.settlingRounds());
    seen = theory.start();
    agreement = new Agreement(theory, seen, excluded, silent);
    divergedSpread = theory.divergedSpread(seen);
    keepsTotals = theory.swarmGoal().endsOnAverage() && theory.scenario().guard() == Guard.ENFORCE;
  }

  void see(double[][] states, double ticksPerRound) {
    settlingRounds = theory.swarmGoal().settlingRounds(ticksPerRound);
    recent.addFirst(states);
    if (recent.size() > stillRounds + 1) {
      recent.removeLast();
    }
    seen = states;
    count();
  }

  /** From now on the verdict is by the objective of this phase. */
  void enter(Theory phase) {
    if (phase != theory) {
      theory = phase;
      count();
    }
  }

  /** From now on the verdict is on the swarm without this robot. */
  void leaveOut(int robot) {
    excluded.set(robot);
    count();
  }

  /**
   * Leaves out the robots that were silent at the end. If that would leave no two to agree, their
   * last states count instead.
   */
  void leaveOutSilent(BitSet robots) {
    silent = robots;
    count();
  }

  private int remaining() {
    return seen.length - gone.cardinality();
  }

  boolean lacksRobots() {
    return !gone.isEmpty();
  }

  void noteFreshStart() {
    massLost = false;
  }

  void noteLostMass() {
    massLost = true;
  }

  private void count() {
    agreement = new Agreement(theory, seen, excluded, silent);
    gone = agreement.gone();
    deserted |= (!gone.isEmpty() && remaining() < 2) || silent.stream().anyMatch(agreement::counts);
  }

  /** The last states seen, among the robots that count. */
  Agreement agreement() {
    return agreement;
  }

  boolean hasDiverged() {
    return theory.swarmGoal().isJudged() && !(agreement.spread() <= divergedSpread);
  }

  /** Whether the swarm runs on totals that are still whole, and so can only end on the average. */
  boolean owesExactAverage() {
    return keepsTotals && !massLost && gone.equals(excluded);
  }

  /** Rules on the last states seen, given whether the step into them lacked a frame. */
  Verdict verdict(boolean framesMissing) {
    if (hasDiverged()) {
      return Verdict.DIVERGED;
    }
    if (!theory.swarmGoal().isJudged()) {
      return Verdict.UNDECIDED;
    }
    // Running totals have not settled while mass is held up on a link, however still they look.
    if (agreement.isGathered()) {
      boolean settled = stayedWithin(tolerance, settlingRounds);
      return settled && (!owesExactAverage() || isOnAverage())
          ? Verdict.CONSENSUS
          : Verdict.UNDECIDED;
    }
    boolean still =
        !deserted
            && recent.size() > stillRounds
            && stayedWithin(theory.swarmGoal().stillBand(agreement.spread()), stillRounds);
    return still && !(owesExactAverage() && framesMissing) ? Verdict.CLUSTERED : Verdict.UNDECIDED;
  }

  /** The stall, if there is one, says why more rounds would not help. */
  Ruling ruling(boolean framesMissing, Optional<String> stall) {
    if (recent.isEmpty()) {
      return new Ruling(
          Verdict.UNDECIDED,
          "The run ended before round 0, so these states are the scenario's starts.");
    }
    Verdict verdict = verdict(framesMissing);
    String apart = Figures.of(agreement.spread());
    String reason =
        switch (verdict) {
          case CONSENSUS -> theory.wording().settledWords(apart);
          case CLUSTERED ->
              "The states settled "
                  + apart
                  + " apart, more than the tolerance of "
                  + Figures.of(tolerance)
                  + ".";
          case DIVERGED ->
              Double.isFinite(agreement.spread())
                  ? "The spread passed " + Figures.of(divergedSpread) + "."
                  : "A state is no longer finite.";
          case UNDECIDED, STOPPED, COMPLETED -> whyUndecided(framesMissing, stall);
        };
    reason = theory.wording().reason(verdict, agreement.counted(), reason);
    if (!gone.isEmpty() && remaining() > 0) {
      reason += " Not counted: " + namesOfTheGone() + ".";
    }
    if (verdict != Verdict.DIVERGED && agreement.isWrong()) {
      reason += " That is " + Figures.of(agreement.distanceFromGoal()) + " off the true average.";
    }
    if (keepsTotals && !owesExactAverage()) {
      reason +=
          " A robot or its share was lost, or one has lied, so this need not be the true average.";
    }
    return new Ruling(verdict, reason);
  }

  private String namesOfTheGone() {
    return gone.stream()
        .limit(MOST_NAMED)
        .mapToObj(robot -> theory.scenario().robots().get(robot).id())
        .collect(Collectors.joining(", ", "", gone.cardinality() > MOST_NAMED ? ", …" : ""));
  }

  private String whyUndecided(boolean framesMissing, Optional<String> stall) {
    if (deserted) {
      return "Fewer than two robots were left at the end.";
    }
    if (owesExactAverage() && framesMissing) {
      return "Frames were still missing at the end. The swarm reaches the true average once they get through."
          + stall.map(cause -> " " + cause).orElse("");
    }
    return stall.orElseGet(theory::advice);
  }

  private boolean isOnAverage() {
    return agreement.distanceFromGoal() <= Agreement.slack(theory, agreement.goal().orElseThrow());
  }

  private boolean stayedWithin(double band, int rounds) {
    double[][] now = recent.element();
    return recent.stream()
        .skip(1)
        .limit(rounds)
        .allMatch(
            earlier ->
                IntStream.range(0, now.length)
                    .allMatch(
                        robot ->
                            gone.get(robot)
                                || Agreement.distance(earlier[robot], now[robot]) <= band));
  }

  /** The largest difference in any coordinate of any robot. */
  static double distance(double[][] states, double[][] others) {
    double largest = 0;
    for (int robot = 0; robot < states.length; robot++) {
      largest = Math.max(largest, Agreement.distance(states[robot], others[robot]));
    }
    return largest;
  }
}
