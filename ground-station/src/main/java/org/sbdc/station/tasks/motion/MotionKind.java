package org.sbdc.station.tasks.motion;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.sbdc.core.Internal;
import org.sbdc.station.input.Fields;
import org.sbdc.station.margins.Lazy;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.scenario.TaskSpec;
import org.sbdc.station.theory.LinearModel;
import org.sbdc.station.theory.Links;
import org.sbdc.station.theory.Plots;
import org.sbdc.station.theory.TaskParts;
import org.sbdc.station.theory.Theory;

/** The keys and defaults of {@code rendezvous} and {@code formation}. */
@Internal
public final class MotionKind extends DrivingKind<TaskSpec.Motion> {
  private final boolean formation;

  public MotionKind(String name, boolean formation) {
    super(name, formation ? new String[] {"leader"} : new String[0]);
    this.formation = formation;
  }

  @Override
  protected TaskSpec.Motion read(Fields top, SplittableRandom random) {
    return FloorKeys.read(top, formation);
  }

  @Override
  protected Map<String, Object> write(TaskSpec.Motion task) {
    return FloorKeys.write(task);
  }

  @Override
  protected List<String> robotKeys() {
    return formation
        ? Stream.concat(Stream.of("offset"), super.robotKeys().stream()).toList()
        : super.robotKeys();
  }

  @Override
  protected Theory theory(Scenario scenario, TaskSpec.Motion task) {
    return Theory.composed(scenario, theory -> parts(theory, task));
  }

  /**
   * The model is the paper's step on position less offset, for robots with no lag, speed limit or
   * size.
   */
  private static TaskParts parts(Theory theory, TaskSpec.Motion task) {
    Scenario scenario = theory.scenario();
    Lazy<Layout> layout = new Lazy<>(() -> new Layout(scenario, task));
    MotionStability stability = new MotionStability(theory, layout);
    return new TaskParts(
        stability,
        new MotionSettings(theory, task, layout, stability.leader()),
        start -> new LinearModel(new Links(scenario), start, scenario, stability.leader()),
        new MotionGoal(theory, task, layout, stability),
        Plots.USUAL,
        new MotionWording(task, stability.leader()));
  }
}
