package org.sbdc.station.tasks.estimate;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.sbdc.core.Internal;
import org.sbdc.core.rounds.Coupling;
import org.sbdc.station.input.Fields;
import org.sbdc.station.scenario.GainKeys;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.scenario.TaskSpec;
import org.sbdc.station.scenario.Verdict;
import org.sbdc.station.tasks.estimator.EstimatorStability;
import org.sbdc.station.tasks.estimator.EstimatorWording;
import org.sbdc.station.tasks.estimator.TrackingModel;
import org.sbdc.station.theory.Dynamics;
import org.sbdc.station.theory.Links;
import org.sbdc.station.theory.Model;
import org.sbdc.station.theory.Plots;
import org.sbdc.station.theory.Prediction;
import org.sbdc.station.theory.Signals;
import org.sbdc.station.theory.TaskKind;
import org.sbdc.station.theory.TaskParts;
import org.sbdc.station.theory.Theory;

/** The task {@code estimate}: every robot tracks the mean of all the signals. */
@Internal
public final class EstimateKind extends TaskKind<TaskSpec.Estimate> {
  private static final String NEVER_SETTLES =
      "A sine keeps the mean moving, so the estimates follow it and never settle.";

  public EstimateKind() {
    super("estimate", "gains");
  }

  @Override
  protected TaskSpec.Estimate read(Fields top, SplittableRandom random) {
    return new TaskSpec.Estimate(GainKeys.read(top, random));
  }

  @Override
  protected Map<String, Object> write(TaskSpec.Estimate task) {
    return Map.of("gains", GainKeys.write(task.gains()));
  }

  @Override
  protected List<String> robotKeys() {
    return List.of("signal");
  }

  @Override
  protected Theory theory(Scenario scenario, TaskSpec.Estimate task) {
    return Theory.composed(scenario, theory -> parts(theory, task.gains()));
  }

  private static TaskParts parts(Theory theory, TaskSpec.Gains gains) {
    Scenario scenario = theory.scenario();
    Signals signals = new Signals(scenario.robots(), scenario.rateHz());
    EstimatorStability stability =
        new EstimatorStability(theory, gains) {
          @Override
          public Prediction fate(Links links, Coupling[] held) {
            Prediction fate = super.fate(links, held);
            return fate.is(Verdict.CONSENSUS) && signals.haveSine()
                ? Prediction.that(Verdict.UNDECIDED, fate.reason() + " " + NEVER_SETTLES)
                : fate;
          }
        };
    return new TaskParts(
        stability,
        (robot, common) -> stability.withGuardLimit(common),
        new Tracking(scenario, signals),
        new MeanGoal(theory, stability, gains, signals),
        Plots.USUAL,
        new EstimateWording(signals));
  }

  private record Tracking(Scenario scenario, Signals signals) implements Dynamics {
    @Override
    public double[][] start(double[][] written) {
      return signals.at(0);
    }

    @Override
    public Model model(double[][] start) {
      return new TrackingModel(scenario, start);
    }

    @Override
    public boolean knowsInputs() {
      return signals.areKnown();
    }
  }

  private record EstimateWording(Signals signals) implements EstimatorWording {
    @Override
    public String guardPromise() {
      return "Under the guard the estimator stays stable while the tampering holds still and no frame is lost, and what the whole swarm agrees on is the true mean. That is less than for average: estimates can leave the inputs' range, and an insider can split the swarm.";
    }

    @Override
    public String advice() {
      return signals.haveSine() ? NEVER_SETTLES : EstimatorWording.super.advice();
    }
  }
}
