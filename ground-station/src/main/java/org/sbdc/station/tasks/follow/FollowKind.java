package org.sbdc.station.tasks.follow;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.sbdc.core.Internal;
import org.sbdc.station.input.Fields;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.scenario.TaskSpec;
import org.sbdc.station.theory.Plots;
import org.sbdc.station.theory.Signals;
import org.sbdc.station.theory.TaskKind;
import org.sbdc.station.theory.TaskParts;
import org.sbdc.station.theory.Theory;
import org.sbdc.station.theory.Wording;

/** The task {@code follow}: the leader takes no step, and the others take the paper's. */
@Internal
public final class FollowKind extends TaskKind<FollowKind.Spec> {
  public FollowKind() {
    super("follow", "leader");
  }

  @Override
  protected Spec read(Fields top, SplittableRandom random) {
    return new Spec(name(), Optional.of(top.require("leader", "the id of a robot").text()));
  }

  @Override
  protected Map<String, Object> write(Spec task) {
    return Map.of("leader", task.leader().orElseThrow());
  }

  @Override
  protected List<String> robotKeys() {
    return List.of("signal");
  }

  @Override
  protected boolean carriesSignals() {
    return true;
  }

  @Override
  protected Theory theory(Scenario scenario, FollowKind.Spec task) {
    return Theory.composed(scenario, FollowKind::parts);
  }

  private static TaskParts parts(Theory theory) {
    FollowStability stability = new FollowStability(theory);
    Leader leader = new Leader(theory.scenario(), stability.leader(), stability.signal());
    return new TaskParts(
        stability,
        leader,
        leader,
        new FollowGoal(theory, stability),
        new Plots("the leader's", true, Optional.empty()),
        new FollowWording(stability.signal()));
  }

  record Spec(String name, Optional<String> leader) implements TaskSpec {}

  private record FollowWording(Signals signal) implements Wording {
    @Override
    public String guardPromise() {
      return "Under the guard no follower leaves the hull of the starts and the leader's states, and all reach a leader that holds still: an insider can only slow them down.";
    }

    @Override
    public String agreement(boolean symmetric) {
      return "The swarm agrees with its leader.";
    }

    @Override
    public String advice() {
      return signal.haveSine() ? FollowStability.NEVER_SETTLES : Wording.super.advice();
    }
  }
}
