package org.sbdc.station.tasks.connectivity;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.sbdc.core.Internal;
import org.sbdc.station.input.Fields;
import org.sbdc.station.scenario.GainKeys;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.scenario.TaskSpec;
import org.sbdc.station.theory.Dynamics;
import org.sbdc.station.theory.Links;
import org.sbdc.station.theory.Model;
import org.sbdc.station.theory.Plots;
import org.sbdc.station.theory.TaskKind;
import org.sbdc.station.theory.TaskParts;
import org.sbdc.station.theory.Theory;

/** The task {@code connectivity}: the robots estimate λ₂ by a power iteration. */
@Internal
public final class ConnectivityKind extends TaskKind<TaskSpec.Connectivity> {
  public ConnectivityKind() {
    super("connectivity", "gains", "power_iteration");
  }

  @Override
  protected TaskSpec.Connectivity read(Fields top, SplittableRandom random) {
    TaskSpec.Gains gains = GainKeys.read(top, random);
    Fields keys =
        top.require("power_iteration", "{k1: 60, k2: 1, k3: 200}")
            .fields(List.of("k1", "k2", "k3"));
    return new TaskSpec.Connectivity(
        gains,
        keys.require("k1", "60").positive(),
        keys.require("k2", "1").positive(),
        keys.require("k3", "200").positive());
  }

  @Override
  protected Map<String, Object> write(TaskSpec.Connectivity task) {
    return Map.of(
        "gains",
        GainKeys.write(task.gains()),
        "power_iteration",
        Map.of("k1", task.k1(), "k2", task.k2(), "k3", task.k3()));
  }

  @Override
  protected int mostDimensions() {
    return 1;
  }

  /** The iteration is cubic in its state, so a start far above 1 needs a much smaller step. */
  @Override
  protected List<List<Double>> drawStarts(
      TaskSpec.Connectivity task, int robots, SplittableRandom random) {
    return random.doubles(robots, 0, 1).mapToObj(List::of).toList();
  }

  @Override
  protected Theory theory(Scenario scenario, TaskSpec.Connectivity task) {
    return Theory.composed(scenario, theory -> parts(theory, task));
  }

  private static TaskParts parts(Theory theory, TaskSpec.Connectivity task) {
    Scenario scenario = theory.scenario();
    IterationStability stability = new IterationStability(theory, task);
    Lambda2Goal goal = new Lambda2Goal(theory, stability, task);
    Dynamics dynamics =
        new Dynamics() {
          @Override
          public double[][] start(double[][] written) {
            return model(written).states();
          }

          /** Begins from the scenario's ζ(0): the reported estimates do not tell its signs. */
          @Override
          public Model model(double[][] start) {
            return new PowerIterationModel(new Links(scenario), task, stability.zeta());
          }
        };
    return new TaskParts(
        stability,
        (robot, common) ->
            stability
                .withGuardLimit(common)
                .with("k1", task.k1())
                .with("k2", task.k2())
                .with("k3", task.k3()),
        dynamics,
        goal,
        new Plots("λ₂ =", false, Optional.of(goal::errorPlot)),
        new ConnectivityWording(scenario, stability, task));
  }
}
