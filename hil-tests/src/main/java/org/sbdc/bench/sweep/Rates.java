package org.sbdc.bench.sweep;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import java.util.stream.Collectors;
import org.sbdc.core.Internal;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.scenario.ScenarioReader;
import org.sbdc.station.theory.ErrorCurve;
import org.sbdc.station.theory.Theory;

/**
 * The paper's last power-iteration experiment: the rate r against λ₂ on random graphs.
 *
 * @param graphs by rising λ₂
 */
@Internal
public record Rates(List<Graph> graphs) {
  private static final int SAMPLE_EVERY = 10;
  private static final String SCENARIO =
      """
      task: connectivity
      guard: observe
      gains:
        alpha: {value: 25, decoder: {type: affine, slope: 5}}
        kp: {value: 50, decoder: {type: affine, slope: 2}}
        ki: {value: 10, decoder: {type: affine, slope: 0.1}}
      power_iteration: {k1: 60, k2: 1, k3: 200}
      attacks: [{gain: alpha, delta: -4.95}]    # 99%% of its margin
      edges: %s
      """;

  /** One graph's rates, honest and with α tampered with. NaN for a run that overflowed. */
  public record Graph(int edges, double lambda2, double honest, double tampered) {
    /** The paper's test of a graph: the honest error decays. */
    public boolean accepted() {
      return honest > 0;
    }
  }

  /** r = slope·λ₂ + intercept; NaN with fewer than two different λ₂ to fit. */
  public record Line(double slope, double intercept) {}

  public static Rates measure(
      int count, int robots, double seconds, long seed, LongConsumer progress) {
    AtomicLong done = new AtomicLong();
    return new Rates(
        new SplittableRandom(seed)
            .longs(count).boxed().toList().parallelStream()
                .map(
                    own -> {
                      Graph graph = measure(scenario(robots, own), seconds);
                      progress.accept(done.incrementAndGet());
                      return graph;
                    })
                .sorted(Comparator.comparingDouble(Graph::lambda2))
                .toList());
  }

  /** A random tree, so that it is connected, and then each other edge with one random chance. */
  private static Scenario scenario(int robots, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double chance = random.nextDouble(0.1, 0.9);
    List<List<Integer>> edges = new ArrayList<>();
    for (int robot = 2; robot <= robots; robot++) {
      int parent = random.nextInt(1, robot);
      for (int other = 1; other < robot; other++) {
        if (other == parent || random.nextDouble() < chance) {
          edges.add(List.of(other, robot));
        }
      }
    }
    return ScenarioReader.read("random graph", SCENARIO.formatted(edges), seed);
  }

  private static Graph measure(Scenario tampered, double seconds) {
    Theory honest = Theory.of(tampered.with(tampered.edges(), List.of()));
    honest.check();
    return new Graph(
        tampered.edges().size(),
        honest.goal().orElseThrow()[0],
        rate(honest, seconds),
        rate(Theory.of(tampered), seconds));
  }

  private static double rate(Theory theory, double seconds) {
    WiredSwarm swarm = new WiredSwarm(theory);
    ErrorCurve curve = new ErrorCurve(theory);
    long rounds = Math.round(seconds / theory.epsilon());
    for (; swarm.round() <= rounds && !curve.isAtFloor(); swarm.step()) {
      if (swarm.round() % SAMPLE_EVERY == 0) {
        curve.add(swarm.round(), swarm.states());
      }
    }
    return curve.rate().perSecond();
  }

  /** The least-squares line through the honest rates of the accepted graphs. */
  public Line fit() {
    List<Graph> accepted = graphs.stream().filter(Graph::accepted).toList();
    double meanX = accepted.stream().collect(Collectors.averagingDouble(Graph::lambda2));
    double meanY = accepted.stream().collect(Collectors.averagingDouble(Graph::honest));
    double xx = 0;
    double xy = 0;
    for (Graph graph : accepted) {
      xx += (graph.lambda2 - meanX) * (graph.lambda2 - meanX);
      xy += (graph.lambda2 - meanX) * (graph.honest - meanY);
    }
    return new Line(xy / xx, meanY - xy / xx * meanX);
  }
}
