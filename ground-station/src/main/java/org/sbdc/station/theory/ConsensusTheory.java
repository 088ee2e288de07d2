package org.sbdc.station.theory;

import org.sbdc.station.scenario.Scenario;

/** Composes the parts of a {@link CustomTheory} from those of the paper's step. */
abstract class ConsensusTheory extends Theory {
  private static final int SLOWDOWN = 10;

  ConsensusTheory(Scenario scenario) {
    super(scenario, ConsensusTheory::parts);
  }

  /** The parts take the model from the plug-in's theory. */
  private static TaskParts parts(Theory theory) {
    ConsensusStability stability =
        new UnprovenStability(
            theory, "No margin covers the task " + theory.scenario().task().name() + ".");
    SwarmGoal goal =
        new ConsensusGoal(theory, stability) {
          @Override
          public long roundsToVerdict() {
            long lastEvent = theory.lastEvent();
            return lastEvent
                + Math.min(MOST_ROUNDS, SLOWDOWN * (super.roundsToVerdict() - lastEvent));
          }

          @Override
          public double roundsPerDecade() {
            return SLOWDOWN * super.roundsPerDecade();
          }
        };
    return new TaskParts(
        stability,
        RobotSettings.NONE,
        theory::model,
        goal,
        Plots.USUAL.withoutDecay(),
        new CustomWording());
  }

  private static final class CustomWording implements Wording {
    @Override
    public String guardPromise() {
      return "Under the guard each robot's gains are positive and sum to less than 1. What follows from that depends on the task.";
    }

    @Override
    public String marginsMeaning() {
      return "The margins are those of the task average. This task may agree outside them, or fail inside: `sbdc sweep` finds its own limits.";
    }
  }
}
