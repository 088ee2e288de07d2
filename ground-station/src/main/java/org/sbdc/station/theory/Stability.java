package org.sbdc.station.theory;

import java.util.List;
import java.util.function.UnaryOperator;
import org.sbdc.core.Internal;
import org.sbdc.core.rounds.Coupling;
import org.sbdc.station.margins.JointLimit;
import org.sbdc.station.margins.Margins;
import org.sbdc.station.scenario.TaskSpec;

/** The step of a task, its margins, and what tampering with its codeword does. */
@Internal
public interface Stability {
  /**
   * Checks that the honest swarm can run.
   *
   * @throws org.sbdc.station.input.InputException if not
   */
  void check();

  /** The scenario's ε, or the automatic one. */
  double epsilon();

  /** Whether the robots' guards could refuse an ε above the one that they were provisioned for. */
  default boolean capsEpsilon() {
    return false;
  }

  /** Computes the margins. {@link Theory#margins} keeps them. */
  Margins margins();

  /** One edge's ξ, if the step were this one. */
  double xi(int edge, double epsilon);

  /** The ways in which several tampered edges can break the swarm together. */
  List<JointLimit> jointLimits();

  /** Predicts where the swarm goes if it keeps these gains for ever. */
  Prediction fate(Links links, Coupling[] held);

  /** The final prediction, given the one from the margins and a way to ask the model. */
  default Prediction beyondMargins(Prediction linear, UnaryOperator<Prediction> byModel) {
    return linear.verdict().isEmpty() ? byModel.apply(linear) : linear;
  }

  /** False if the task needs more edges than these, even where they join every robot. */
  default boolean hasEdgesEnough() {
    return true;
  }

  /** Whether the guard would accept the honest codeword. */
  boolean guardAccepts();

  /** Whether the guard makes the swarm agree whatever an insider does. */
  default boolean guardEnsuresAgreement() {
    return false;
  }

  /** Whether the starts decide only how large a run's states are, and not whether they agree. */
  default boolean isLinear() {
    return true;
  }

  /** The gains that the codeword carries beside the edges' weights. */
  default List<TaskSpec.Gain> sharedGains() {
    return List.of();
  }

  /** The task whose runs show where this one's limits are. */
  TaskSpec sweptTask();
}
