package org.sbdc.station.theory;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.sbdc.core.Internal;
import org.sbdc.core.decoding.Decoder;
import org.sbdc.core.tasks.Settings;
import org.sbdc.station.margins.JointLimit;
import org.sbdc.station.margins.Lazy;
import org.sbdc.station.margins.Margins;
import org.sbdc.station.margins.WorstEdges;
import org.sbdc.station.scenario.KnownTasks;
import org.sbdc.station.scenario.Robot;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.scenario.TaskSpec;

/**
 * What the station knows about one scenario's task. It is a facade over the task's {@link
 * TaskParts}. Results are computed when first asked.
 */
public abstract class Theory {
  private final Scenario scenario;
  private final TaskParts parts;
  private final Map<Integer, WorstEdges> worstByCount = new ConcurrentHashMap<>();
  private final Lazy<Margins> margins = new Lazy<>(() -> stability().margins());
  private final Lazy<Prediction> prediction =
      new Lazy<>(() -> Prediction.of(this, scenario().attacks(), scenario().guard()));
  private final Lazy<NavigableMap<Long, Phase>> phases = new Lazy<>(() -> Phase.allOf(this));

  Theory(Scenario scenario, Function<Theory, TaskParts> compose) {
    this.scenario = scenario;
    parts = compose.apply(this);
  }

  public static Theory of(Scenario scenario) {
    return ((TaskKind<TaskSpec>) KnownTasks.of(scenario.task())).theory(scenario, scenario.task());
  }

  /** The theory whose parts a function builds. */
  @Internal
  public static Theory composed(Scenario scenario, Function<Theory, TaskParts> compose) {
    return new Theory(scenario, compose) {
      @Override
      public Model model(double[][] start) {
        return super.parts.dynamics().model(start);
      }
    };
  }

  public final Scenario scenario() {
    return scenario;
  }

  @Internal
  public final Stability stability() {
    return parts.stability();
  }

  @Internal
  public final RobotSettings robotSettings() {
    return parts.settings();
  }

  @Internal
  public final SwarmGoal swarmGoal() {
    return parts.goal();
  }

  @Internal
  public final Plots plots() {
    return parts.plots();
  }

  @Internal
  public final Wording wording() {
    return parts.wording();
  }

  /**
   * Checks that the honest swarm can run.
   *
   * @throws org.sbdc.station.input.InputException if not
   */
  public final void check() {
    stability().check();
    Encoding.check(this);
    phases().forEach(Phase::check);
  }

  /** The spans between the scenario's events, in order. A scenario with no events has one phase. */
  @Internal
  public final List<Phase> phases() {
    return List.copyOf(phases.get().values());
  }

  /** The phase that governs the step from this round to the next. */
  @Internal
  public final Phase phaseAt(long round) {
    return phases.get().floorEntry(Math.max(0, round)).getValue();
  }

  /** The rounds that a verdict may take, also where the last phase is slower than the first. */
  @Internal
  public final long mostRounds() {
    Phase last = phaseAt(Long.MAX_VALUE);
    return Math.max(roundsToVerdict(), last.fromRound() + last.theory().roundsToVerdict());
  }

  /** What the scenario's attacks will do, all together and under its own guard. */
  public final Prediction prediction() {
    return prediction.get();
  }

  /** The scenario's ε, or the automatic one. Defined also for a graph in pieces. */
  public double epsilon() {
    return stability().epsilon();
  }

  /**
   * The ε to send with a cut or a revocation, in a swarm whose robots were provisioned for {@code
   * before}.
   */
  public double epsilonAfterCut(Theory before) {
    return stability().capsEpsilon() ? Math.min(epsilon(), before.epsilon()) : epsilon();
  }

  public final Margins margins() {
    return margins.get();
  }

  /** One edge's ξ, if the step were this one. */
  public double xi(int edge, double epsilon) {
    return stability().xi(edge, epsilon);
  }

  /** The swarm agrees if every one of these edges is tampered with by less than this at once. */
  public double jointMargin(List<Integer> edges) {
    return JointLimit.least(stability().jointLimits(), Encoding.lipschitz(scenario, edges));
  }

  /** Searches for so many edges whose joint margin is least, and keeps the answer. */
  @Internal
  public WorstEdges worstEdges(int count) {
    List<Integer> all = IntStream.range(0, scenario.edges().size()).boxed().toList();
    return worstByCount.computeIfAbsent(
        count,
        first ->
            WorstEdges.search(stability().jointLimits(), Encoding.lipschitz(scenario, all), count));
  }

  /** The decoders of the gains that belong to no edge. */
  public List<Decoder> sharedDecoders() {
    return stability().sharedGains().stream().map(gain -> gain.coding().decoder()).toList();
  }

  /** The settings that this robot's law is created with. */
  public Settings settings(int robot) {
    return robotSettings()
        .addTo(robot, Settings.NONE.with("start", scenario.robots().get(robot).startArray()));
  }

  /** What the robots report in round 0, unless their sensors say otherwise. */
  public double[][] start() {
    return parts
        .dynamics()
        .start(scenario.robots().stream().map(Robot::startArray).toArray(double[][]::new));
  }

  /** False where the robots' inputs are unknown, so that no model can follow a run. */
  public boolean knowsInputs() {
    return parts.dynamics().knowsInputs();
  }

  /** A model that begins where the robots reported these states in round 0. */
  public abstract Model model(double[][] start);

  /** What an honest swarm agrees on, where that is known beforehand. */
  public Optional<double[]> goal() {
    return swarmGoal().point();
  }

  /** The part of a robot's state that the swarm is to agree on. */
  public double[] agreeing(int robot, double[] state) {
    return swarmGoal().agreeing(robot, state);
  }

  /** How far these states are from agreement, such as their max − min; NaN if a state is NaN. */
  public final double spread(double[][] states) {
    return swarmGoal().spread(states);
  }

  /** Whether these states, once settled, are a consensus. */
  public boolean gathered(double[][] states, double tolerance) {
    return swarmGoal().gathered(states, tolerance);
  }

  /** The spread past which a swarm that began at these states has diverged. */
  public double divergedSpread(double[][] start) {
    return swarmGoal().divergedSpread(start);
  }

  /** A generous bound on the rounds that a verdict takes, attacks included. */
  public long roundsToVerdict() {
    return swarmGoal().roundsToVerdict();
  }

  /**
   * The last round with an event, or in which an attack or a signal begins or ends: no verdict is
   * final before.
   */
  public long lastEvent() {
    return swarmGoal().lastEvent();
  }

  /** The states have settled if none has moved by more than the tolerance in this many rounds. */
  public int settlingRounds() {
    return swarmGoal().settlingRounds();
  }

  /** A sentence on what the guard promises for this task. */
  public String guardPromise() {
    return wording().guardPromise();
  }

  /** A sentence on what to change after a run that ended undecided. */
  public String advice() {
    return wording().advice();
  }
}
