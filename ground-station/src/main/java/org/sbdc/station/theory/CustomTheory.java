package org.sbdc.station.theory;

import org.sbdc.core.Internal;
import org.sbdc.station.scenario.Scenario;

/**
 * The theory of a law that builds on the paper's step, but is not covered by its theorems. The ε,
 * the checks and the margins are those of that step; what a run will do is asked of the {@link
 * #model}. A plug-in's task starts from this.
 */
public abstract class CustomTheory extends Theory {
  private static final int SLOWDOWN = 10;

  protected CustomTheory(Scenario scenario) {
    super(scenario, CustomTheory::parts);
  }

  @Override
  public abstract Model model(double[][] start);

  /** The parts of such a law. They take the model from the theory. */
  @Internal
  public static TaskParts parts(Theory theory) {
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
