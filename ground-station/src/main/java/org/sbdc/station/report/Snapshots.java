package org.sbdc.station.report;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sbdc.station.results.RunResult;
import org.sbdc.station.results.Trajectory;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.timeline.WeightHistory;

/** The whole swarm in evenly spaced rounds, for the scrubber. */
final class Snapshots {
  private static final int MOST_FRAMES = 1_500;
  private static final int MOST_PLACES = 20_000;

  private Snapshots() {}

  /** Empty for a swarm that is too large to draw. */
  static Optional<Map<String, Object>> of(
      RunResult result, Trajectory trajectory, SizeLimits budget) {
    Scenario scenario = result.scenario();
    int robots = scenario.robots().size();
    if (robots > budget.robots() || scenario.edges().size() > budget.filmEdges()) {
      return Optional.empty();
    }
    int dimensions = Math.min(trajectory.dimensions(), SizeLimits.COORDINATES);
    long steps = trajectory.lastRound() - trajectory.firstRound();
    int affordable = Math.min(MOST_FRAMES, budget.filmNumbers() / (robots * dimensions));
    double[] rounds = new double[(int) Math.min(steps + 1, affordable)];
    double[] states = new double[rounds.length * robots * dimensions];
    int at = 0;
    for (int frame = 0; frame < rounds.length; frame++) {
      long round = trajectory.firstRound() + frame * steps / Math.max(1, rounds.length - 1);
      rounds[frame] = (double) round;
      for (double[] state : trajectory.states(round)) {
        System.arraycopy(state, 0, states, at, dimensions);
        at += dimensions;
      }
    }
    return Optional.of(
        Map.of(
            "shape",
            Shape.of(scenario),
            "dimensions",
            dimensions,
            "rate_hz",
            scenario.rateHz(),
            "rounds",
            Base64Doubles.of(rounds),
            "states",
            Base64Doubles.of(states),
            "spells",
            EdgeSpells.of(result, rounds, budget),
            "absences",
            absences(trajectory, robots),
            "courses",
            courses(result)));
  }

  /** From each round on in which that changes, why each robot that does not count is left out. */
  private static List<Map<String, Object>> absences(Trajectory trajectory, int robots) {
    return trajectory.absences().entrySet().stream()
        .skip(Math.max(0, trajectory.absences().size() - MOST_PLACES / robots))
        .map(change -> Map.<String, Object>of("from", change.getKey(), "robots", change.getValue()))
        .toList();
  }

  private static List<Map<String, Object>> courses(RunResult result) {
    WeightHistory weights = result.timeline().weights();
    return weights.changes().stream()
        .filter(round -> weights.sentFor(round).objective().steers())
        .limit(MOST_PLACES / result.states().length)
        .map(
            round ->
                Map.<String, Object>of(
                    "from",
                    round,
                    "course",
                    Shape.course(weights.aimOf(round).theory().scenario())))
        .toList();
  }
}
