package org.sbdc.station.tasks.average;

import java.util.Map;
import java.util.SplittableRandom;
import org.sbdc.core.Internal;
import org.sbdc.core.rounds.Guard;
import org.sbdc.station.input.Fields;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.scenario.TaskSpec;
import org.sbdc.station.theory.ConsensusStability;
import org.sbdc.station.theory.LinearModel;
import org.sbdc.station.theory.Links;
import org.sbdc.station.theory.Model;
import org.sbdc.station.theory.Plots;
import org.sbdc.station.theory.RobotSettings;
import org.sbdc.station.theory.TaskKind;
import org.sbdc.station.theory.TaskParts;
import org.sbdc.station.theory.Theory;

/** The task {@code average}, which has no keys of its own. */
@Internal
public final class AverageKind extends TaskKind<TaskSpec.Average> {
  private static final String GUARD_PROMISE =
      "Under the guard no state leaves the hull of the starts, and the swarm keeps its average: an insider can only slow it down.";

  public AverageKind() {
    super("average");
  }

  @Override
  protected TaskSpec.Average read(Fields top, SplittableRandom random) {
    return new TaskSpec.Average();
  }

  @Override
  protected Map<String, Object> write(TaskSpec.Average task) {
    return Map.of();
  }

  @Override
  protected Theory theory(Scenario scenario, TaskSpec.Average task) {
    return Theory.composed(scenario, AverageKind::parts);
  }

  private static TaskParts parts(Theory theory) {
    ConsensusStability stability = new ConsensusStability(theory);
    AverageGoal goal = new AverageGoal(theory, stability);
    return new TaskParts(
        stability,
        RobotSettings.NONE,
        start -> model(theory.scenario(), start),
        goal,
        Plots.USUAL.with((first, last, states) -> goal.distancePlot(states)),
        () -> GUARD_PROMISE);
  }

  private static Model model(Scenario scenario, double[][] start) {
    Links links = new Links(scenario);
    return scenario.guard() == Guard.ENFORCE
        ? new RatioModel(links, start)
        : new LinearModel(links, start);
  }
}
