package org.sbdc.station.theory;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.sbdc.core.Internal;
import org.sbdc.core.decoding.Decoder;
import org.sbdc.core.rounds.Coupling;
import org.sbdc.core.rounds.Guard;
import org.sbdc.station.input.InputException;
import org.sbdc.station.input.Place;
import org.sbdc.station.margins.EdgeMargin;
import org.sbdc.station.margins.EdgeMatrix;
import org.sbdc.station.margins.Graph;
import org.sbdc.station.margins.Interval;
import org.sbdc.station.margins.JointLimit;
import org.sbdc.station.margins.Laplacian;
import org.sbdc.station.margins.Lazy;
import org.sbdc.station.margins.Margins;
import org.sbdc.station.scenario.Edge;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.scenario.TaskSpec;
import org.sbdc.station.scenario.Verdict;
import org.sbdc.station.topology.Ids;

/** The margins of the paper's step, x ← x − ε·L·x. */
@Internal
public class ConsensusStability implements Stability {
  /** Tampering this near to its limit, relative to its size, counts as exactly on it. */
  private static final double ON_THE_LIMIT = 1e-8;

  protected final Theory theory;
  protected final Scenario scenario;
  private final Lazy<Laplacian> laplacian;
  private final Lazy<OptionalInt> leader = new Lazy<>(this::findLeader);
  private final Lazy<EdgeMatrix> stepped =
      new Lazy<>(() -> leader().isPresent() ? laplacian().grounded(leader().getAsInt()) : matrix());
  private final Lazy<Double> epsilonStar = new Lazy<>(this::computeEpsilonStar);

  public ConsensusStability(Theory theory) {
    this.theory = theory;
    scenario = theory.scenario();
    laplacian = new Lazy<>(() -> new Laplacian(Graph.of(scenario)));
  }

  public final Laplacian laplacian() {
    return laplacian.get();
  }

  /** The matrix whose margins these are. */
  protected EdgeMatrix matrix() {
    return laplacian();
  }

  /** The matrix in the step, which lacks the leader's row and column if there is a leader. */
  public final EdgeMatrix stepped() {
    return stepped.get();
  }

  /** The robot that takes no step. Empty also for what is left of a swarm without it. */
  public final OptionalInt leader() {
    return leader.get();
  }

  private OptionalInt findLeader() {
    Optional<String> id = scenario.task().leader().map(Ids::key);
    return IntStream.range(0, id.isPresent() ? scenario.robots().size() : 0)
        .filter(robot -> Ids.key(scenario.robots().get(robot).id()).equals(id.orElseThrow()))
        .findFirst();
  }

  /** The largest ε at which ξ = ρ on every edge; 1 for a graph with no edge. */
  public final double epsilonStar() {
    return epsilonStar.get();
  }

  private double computeEpsilonStar() {
    double least = Arrays.stream(laplacian().resistances()).min().orElse(1);
    return 1 / (laplacian().graph().maxDegree() + 1 / least);
  }

  @Override
  public double epsilon() {
    return scenario.epsilon().orElseGet(this::epsilonStar);
  }

  @Override
  public final double xi(int edge, double epsilon) {
    EdgeMargin margin = theory.margins().edges().get(edge);
    return xi(margin.resistance(), theory.margins().maxWeightedDegree(), epsilon)
        / margin.lipschitz();
  }

  private static double xi(double resistance, double psi, double epsilon) {
    return Math.max(0, Math.min(1 / resistance, 1 / epsilon - psi));
  }

  @Override
  public List<JointLimit> jointLimits() {
    return List.of(
        matrix().jointLimit(0, 1, -1), stepped().jointLimit(2 / theory.epsilon(), -1, 1));
  }

  @Override
  public Margins margins() {
    double epsilon = theory.epsilon();
    double psi = laplacian().graph().maxDegree();
    double[] resistances = matrix().resistances();
    double[] upper = stepped().slack(2 / epsilon, -1);
    List<EdgeMargin> edges = new ArrayList<>();
    for (int edge = 0; edge < resistances.length; edge++) {
      double weight = scenario.edges().get(edge).weight();
      Decoder decoder = scenario.edges().get(edge).coding().decoder();
      double conductance = 1 / resistances[edge];
      // A bridge's interval begins at 0, not at a rounding error on either side of it.
      double low = conductance < weight * (1 + 1e-14) ? 0 : weight - conductance;
      Interval weights = new Interval(low, upper[edge] > 0 ? weight + upper[edge] : Double.NaN);
      edges.add(
          new EdgeMargin(
              edge,
              weight,
              resistances[edge],
              decoder.lipschitz(),
              conductance / decoder.lipschitz(),
              xi(resistances[edge], psi, epsilon) / decoder.lipschitz(),
              1 / (psi + conductance),
              weights,
              Encoding.deltas(decoder, weight, weights)));
    }
    return new Margins(
        epsilonStar(),
        epsilon,
        psi,
        matrix().lambda2(),
        matrix().lambdaMax(),
        convergenceFactor(),
        List.copyOf(edges),
        Optional.empty());
  }

  final double convergenceFactor() {
    return Math.max(
        Math.abs(1 - theory.epsilon() * stepped().lambda2()),
        Math.abs(1 - theory.epsilon() * stepped().lambdaMax()));
  }

  @Override
  public Prediction fate(Links links, Coupling[] held) {
    double[] gains = links.gains(held);
    // A leader uses no gain, so only the other end of its edges counts.
    Arrays.setAll(
        gains,
        link -> gains[links.owner(link) == leader().orElse(-1) ? links.reverse(link) : link]);
    double[] weights = new double[scenario.edges().size()];
    double[] sums = new double[held.length];
    boolean symmetric = true;
    boolean convex = true;
    for (int link = 0; link < gains.length; link++) {
      weights[links.edge(link)] = gains[link] / theory.epsilon();
      sums[links.owner(link)] += gains[link];
      symmetric &= gains[link] == gains[links.reverse(link)];
      convex &= gains[link] > 0 && sums[links.owner(link)] < 1;
    }
    if (Arrays.stream(gains).anyMatch(gain -> !Double.isFinite(gain))) {
      return Prediction.that(Verdict.DIVERGED, "A gain that is not finite spreads to every state.");
    }
    if (!symmetric) {
      return convex
          ? Prediction.that(Verdict.CONSENSUS, theory.wording().agreement(false))
          : Prediction.unknown("No margin holds where an edge's two ends differ.");
    }
    if (convex || (decays(weights, 1 + ON_THE_LIMIT) && isDamped(weights, 1 + ON_THE_LIMIT))) {
      return Prediction.that(Verdict.CONSENSUS, theory.wording().agreement(true));
    }
    if (!decays(weights, 1 - ON_THE_LIMIT)) {
      return Prediction.that(
          Verdict.DIVERGED, "That is past the margin: the robots push each other apart.");
    }
    if (!isDamped(weights, 1 - ON_THE_LIMIT)) {
      return Prediction.that(
          Verdict.DIVERGED, "That is past the margin: each step overshoots more than the last.");
    }
    return isDamped(weights, 1 + ON_THE_LIMIT)
        ? Prediction.that(
            Verdict.CLUSTERED, "That is exactly on the margin: the swarm splits into clusters.")
        : Prediction.that(
            Verdict.UNDECIDED, "That is exactly on the margin: the swarm oscillates for ever.");
  }

  /** Whether λ₂ > 0, with the tampering scaled by a factor. */
  private boolean decays(double[] weights, double factor) {
    return matrix().isDefinite(0, scaled(weights, factor));
  }

  /** Whether λ_max < 2/ε, with the tampering scaled by a factor. */
  private boolean isDamped(double[] weights, double factor) {
    return stepped()
        .isDefinite(
            2 / theory.epsilon(),
            Arrays.stream(scaled(weights, factor)).map(weight -> -weight).toArray());
  }

  private double[] scaled(double[] weights, double factor) {
    double[] honest = laplacian().graph().weights();
    Arrays.setAll(honest, edge -> honest[edge] + factor * (weights[edge] - honest[edge]));
    return honest;
  }

  @Override
  public boolean guardEnsuresAgreement() {
    return true;
  }

  @Override
  public boolean guardAccepts() {
    return theory.epsilon() * laplacian().graph().maxDegree() < 1;
  }

  @Override
  public TaskSpec sweptTask() {
    return scenario.task();
  }

  /** Checks that ε is stable, and that the guard accepts the honest codeword. */
  @Override
  public void check() {
    Graph graph = laplacian().graph();
    double epsilon = theory.epsilon();
    // λ_max ≤ 2Ψ, so a smaller ε passes both checks without the spectrum.
    if (epsilon * graph.maxDegree() < 1 - 1e-11) {
      return;
    }
    double limit = 2 / stepped().lambdaMax();
    if (epsilon >= limit * (1 - 1e-12)) {
      throw new InputException(
          scenario.place("epsilon"),
          "epsilon %s is not below 2/λ_max = %s, so even the honest swarm would not agree"
              .formatted(Figures.of(epsilon), Figures.of(limit)),
          "write `epsilon: auto`, which is " + Figures.of(epsilonStar()) + " here");
    }
    checkGuard(
        "use an epsilon below %s, or weights that sum to less than %s at each robot"
            .formatted(Figures.of(1 / graph.maxDegree()), Figures.of(1 / epsilon)),
        scenario.place("epsilon"));
  }

  /** Checks the guard's first rule, with room for what decoding may round. */
  protected final void checkGuard(String fix, Place place) {
    double[] sums = new double[scenario.robots().size()];
    for (Edge edge : scenario.edges()) {
      sums[edge.first()] += theory.epsilon() * edge.weight();
      sums[edge.second()] += theory.epsilon() * edge.weight();
    }
    int fullest = 0;
    for (int robot = 0; robot < sums.length; robot++) {
      fullest = sums[robot] > sums[fullest] ? robot : fullest;
    }
    if (scenario.guard() == Guard.ENFORCE && sums[fullest] >= 1 - 1e-11) {
      throw new InputException(
          place,
          "the guard of robot %s would refuse the honest codeword: epsilon %s times its weights' sum %s is not below 1"
              .formatted(
                  scenario.robots().get(fullest).id(),
                  Figures.of(theory.epsilon()),
                  Figures.of(laplacian().graph().degree(fullest))),
          fix + ", or `guard: observe`");
    }
  }
}
