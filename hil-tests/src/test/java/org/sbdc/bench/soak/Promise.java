package org.sbdc.bench.soak;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.sbdc.core.rounds.Guard;
import org.sbdc.core.rounds.Outputs;
import org.sbdc.station.manager.Alert;
import org.sbdc.station.manager.Notice;
import org.sbdc.station.manager.SwarmView;
import org.sbdc.station.scenario.Attack;
import org.sbdc.station.scenario.Edge;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.scenario.TaskSpec;

/** What the scenario's task promises in every round, and where it must end once faults do. */
final class Promise {
  private static final double EXACT = 1e-9;
  private static final double AGREED = 1e-6;
  private static final double CONNECTIVITY = 1e-3;
  private static final List<String> TAMPERING =
      List.of("tampered", "out_of_domain", "unsafe_gains");

  private final Scenario scenario;
  private final List<DoubleSummaryStatistics> starts;
  private final boolean keepsHull;
  private boolean mayBeInexact;
  private boolean saidInexact;

  Promise(Scenario scenario) {
    this.scenario = scenario;
    starts =
        IntStream.range(0, scenario.dimensions())
            .mapToObj(
                d ->
                    scenario.robots().stream()
                        .mapToDouble(robot -> robot.start().get(d))
                        .summaryStatistics())
            .toList();
    keepsHull =
        scenario.task() instanceof TaskSpec.Average || scenario.task() instanceof TaskSpec.Opinion;
  }

  /** A rebooted robot may have to do without a neighbour's totals. */
  void allowInexact() {
    mayBeInexact = true;
  }

  boolean mayBeInexact() {
    return mayBeInexact;
  }

  void checkStep(int robot, Outputs out) {
    for (int d = 0; d < out.state.length; d++) {
      double value = out.state[d];
      boolean outside =
          value < starts.get(d).getMin() - EXACT || value > starts.get(d).getMax() + EXACT;
      if (!Double.isFinite(value) || (keepsHull && outside)) {
        throw new AssertionError(
            "%s left the hull in round %d: %s".formatted(Soak.name(robot), out.round, value));
      }
    }
  }

  /** Takes the true positions of robots that move. */
  void checkKeepOut(double[][] at, TaskSpec.Motion motion) {
    for (int robot = 0; robot < at.length; robot++) {
      for (int other = 0; other < robot; other++) {
        double metres = Math.hypot(at[robot][0] - at[other][0], at[robot][1] - at[other][1]);
        if (metres < motion.keepOutMetres()) {
          throw new AssertionError(
              "robots %d and %d came within %s m".formatted(other, robot, metres));
        }
      }
    }
  }

  /** No soak has a clone or a liar, and only an insider can change what a robot decodes. */
  void checkAlert(Alert alert) {
    saidInexact |= alert.kind().equals("average_inexact");
    boolean insider =
        scenario.attacks().stream()
            .anyMatch(attack -> attack.attacker() == Attack.Attacker.INSIDER);
    if (alert.is(Notice.LYING) || alert.is(Notice.DISPUTED)) {
      throw new AssertionError("an honest robot was accused: " + alert.message());
    }
    if (alert.kind().equals("cloned") || (!insider && TAMPERING.contains(alert.kind()))) {
      throw new AssertionError("a forged or old message got through: " + alert.message());
    }
  }

  boolean isReached(double[][] states, SwarmView view) {
    TaskSpec task = scenario.task();
    if (task.motion().isPresent()) {
      return view.theory().gathered(states, scenario.tolerance());
    } else if (task instanceof TaskSpec.Connectivity) {
      double lambda2 = lambda2(view.theory().scenario().edges());
      return Arrays.stream(states).allMatch(state -> Math.abs(state[0] - lambda2) <= CONNECTIVITY);
    } else if (task instanceof TaskSpec.Estimate) {
      return areAtTheMean(states, AGREED);
    } else if (task instanceof TaskSpec.Average
        && scenario.guard() == Guard.ENFORCE
        && !saidInexact) {
      return areAtTheMean(states, EXACT);
    }
    return view.theory().spread(states) <= AGREED;
  }

  private boolean areAtTheMean(double[][] states, double tolerance) {
    return Arrays.stream(states)
        .allMatch(
            state ->
                IntStream.range(0, state.length)
                    .allMatch(d -> Math.abs(state[d] - starts.get(d).getAverage()) <= tolerance));
  }

  private double lambda2(List<Edge> edges) {
    int size = scenario.robots().size();
    DMatrixRMaj laplacian = new DMatrixRMaj(size, size);
    for (Edge edge : edges) {
      for (int end : new int[] {edge.first(), edge.second()}) {
        laplacian.add(end, end, 1);
        laplacian.add(end, edge.other(end), -1);
      }
    }
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(size, false, true);
    eigen.decompose(laplacian);
    return IntStream.range(0, size)
        .mapToDouble(at -> eigen.getEigenvalue(at).real)
        .sorted()
        .toArray()[1];
  }

  @Override
  public String toString() {
    return "the starts' mean is "
        + starts.stream().map(DoubleSummaryStatistics::getAverage).toList();
  }
}
