package org.sbdc.station.tasks.opinion;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.sbdc.core.Internal;
import org.sbdc.station.input.Fields;
import org.sbdc.station.input.Value;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.scenario.TaskSpec;
import org.sbdc.station.theory.Links;
import org.sbdc.station.theory.Plots;
import org.sbdc.station.theory.TaskKind;
import org.sbdc.station.theory.TaskParts;
import org.sbdc.station.theory.Theory;
import org.sbdc.station.theory.Wording;

/** The task {@code opinion}, and its key of the same name. */
@Internal
public final class OpinionKind extends TaskKind<TaskSpec.Opinion> {
  public OpinionKind() {
    super("opinion", "opinion");
  }

  @Override
  protected TaskSpec.Opinion read(Fields top, SplittableRandom random) {
    Fields keys =
        top.require("opinion", "{radius: 10, decay: 0.95}").fields(List.of("radius", "decay"));
    Value decay = keys.require("decay", "0.95");
    if (decay.positive() > 1) {
      throw decay.mustBe("at most 1", "give the factor by which the radius shrinks in each round");
    }
    return new TaskSpec.Opinion(keys.require("radius", "10").positive(), decay.number());
  }

  @Override
  protected Map<String, Object> write(TaskSpec.Opinion task) {
    return Map.of("opinion", Map.of("radius", task.radius(), "decay", task.decay()));
  }

  @Override
  protected Optional<String> ownStep() {
    return Optional.of("each robot steps by 1 over the number that it listens to");
  }

  @Override
  protected Theory theory(Scenario scenario, TaskSpec.Opinion task) {
    return Theory.composed(
        scenario,
        theory ->
            new TaskParts(
                new OpinionStability(theory),
                (robot, common) -> common.with("radius", task.radius()).with("decay", task.decay()),
                start -> new OpinionModel(new Links(scenario), task, start),
                new OpinionGoal(theory, task),
                Plots.USUAL,
                new OpinionWording()));
  }

  private static final class OpinionWording implements Wording {
    @Override
    public String guardPromise() {
      return "Under the guard no opinion leaves the hull of the starts. That is less than for average: opinions keep no average, and an insider who slows an edge can split the swarm for good.";
    }

    @Override
    public String epsilonMeaning(Scenario scenario) {
      return "the largest step that a robot can take";
    }

    @Override
    public String marginsMeaning() {
      return "The margins are those of a consensus at ε = 1. Opinions that meet too slowly can split inside them.";
    }
  }
}
