package org.sbdc.station.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.sbdc.core.Internal;
import org.sbdc.core.rounds.Guard;
import org.sbdc.station.input.Place;

/**
 * A swarm, its task and the attacks on it.
 *
 * @param epsilon empty for {@code auto}
 * @param loss the share of state frames that the bench's network loses
 * @param seed the seed of everything random in it
 * @param places where each top-level key stands; the whole file is under the empty key
 */
public record Scenario(
    String name,
    TaskSpec task,
    double rateHz,
    OptionalLong rounds,
    OptionalDouble epsilon,
    Guard guard,
    TamperResponse onTamper,
    double tolerance,
    Optional<Verdict> expect,
    List<Robot> robots,
    List<Edge> edges,
    List<Attack> attacks,
    double loss,
    long seed,
    Map<String, Place> places,
    @Internal Options options) {
  public static final long MAX_ROUNDS = 1_000_000_000;

  /** A scenario with the default options. */
  public Scenario(
      String name,
      TaskSpec task,
      double rateHz,
      OptionalLong rounds,
      OptionalDouble epsilon,
      Guard guard,
      TamperResponse onTamper,
      double tolerance,
      Optional<Verdict> expect,
      List<Robot> robots,
      List<Edge> edges,
      List<Attack> attacks,
      double loss,
      long seed,
      Map<String, Place> places) {
    this(
        name,
        task,
        rateHz,
        rounds,
        epsilon,
        guard,
        onTamper,
        tolerance,
        expect,
        robots,
        edges,
        attacks,
        loss,
        seed,
        places,
        Options.DEFAULT);
  }

  /** Whether the bench's network neither loses nor delays anything. */
  @Internal
  public boolean hasPerfectLink() {
    return loss == 0
        && options.delay().equals(Delay.NONE)
        && options.get(Options.CHANNEL).isEmpty();
  }

  /** Whether a robot waits for a late frame, and does not skip its term. */
  @Internal
  public boolean waits() {
    return options.waiting().isOn(guard);
  }

  /** Whether the bench's network can cost no term: it is perfect, or robots outwait its losses. */
  @Internal
  public boolean keepsEveryTerm() {
    double ticks =
        (options.waiting().patienceSeconds() - 2e-3 * options.delay().longestMillis()) * rateHz;
    return hasPerfectLink() || (waits() && Math.pow(loss, ticks) < 1e-6);
  }

  public int dimensions() {
    return robots.get(0).start().size();
  }

  /** Where a top-level key stands, or the whole file if the key is not there. */
  public Place place(String key) {
    return places.getOrDefault(key, places.getOrDefault("", new Place(name, 0)));
  }

  /** For each robot, the indices of its edges, rising: the order of its bundle and pieces. */
  public List<List<Integer>> incidentEdges() {
    List<List<Integer>> incident = new ArrayList<>();
    robots.forEach(robot -> incident.add(new ArrayList<>()));
    for (int index = 0; index < edges.size(); index++) {
      incident.get(edges.get(index).first()).add(index);
      incident.get(edges.get(index).second()).add(index);
    }
    return incident;
  }

  /** The ids of an edge's two robots. */
  public List<String> between(int edge) {
    return List.of(
        robots.get(edges.get(edge).first()).id(), robots.get(edges.get(edge).second()).id());
  }

  /** Returns a copy with other edges and attacks. An attack names its edge by index. */
  public Scenario with(List<Edge> newEdges, List<Attack> newAttacks) {
    return copy().edges(newEdges).attacks(newAttacks).build();
  }

  /** Returns a copy without the attacks, bad link and signals that only the bench stages. */
  public Scenario inTheField() {
    TaskKeys<?> kind = KnownTasks.of(task);
    List<Robot> boards =
        robots.stream()
            .map(
                robot ->
                    !kind.hasSignals() || (kind.carriesSignals() && robot.signal().isPresent())
                        ? robot
                        : robot.inTheField())
            .toList();
    Copy copy = copy().robots(boards).attacks(List.of()).options(options.inTheField());
    copy.loss = 0;
    return copy.build();
  }

  public Scenario withGuard(Guard newGuard) {
    Copy copy = copy();
    copy.guard = newGuard;
    return copy.build();
  }

  /** Begins a copy, in which some components can be changed. */
  @Internal
  public Copy copy() {
    return new Copy();
  }

  /** A copy of a scenario in the making. What is not set stays as it is in the original. */
  @Internal
  public final class Copy {
    private TaskSpec task = Scenario.this.task;
    private OptionalLong rounds = Scenario.this.rounds;
    private OptionalDouble epsilon = Scenario.this.epsilon;
    private Guard guard = Scenario.this.guard;
    private TamperResponse onTamper = Scenario.this.onTamper;
    private Optional<Verdict> expect = Scenario.this.expect;
    private List<Robot> robots = Scenario.this.robots;
    private List<Edge> edges = Scenario.this.edges;
    private List<Attack> attacks = Scenario.this.attacks;
    private double loss = Scenario.this.loss;
    private Options options = Scenario.this.options;

    private Copy() {}

    public Copy task(TaskSpec changed) {
      task = changed;
      return this;
    }

    public Copy epsilon(OptionalDouble changed) {
      epsilon = changed;
      return this;
    }

    public Copy expect(Optional<Verdict> changed) {
      expect = changed;
      return this;
    }

    public Copy robots(List<Robot> changed) {
      robots = List.copyOf(changed);
      return this;
    }

    public Copy edges(List<Edge> changed) {
      edges = changed;
      return this;
    }

    public Copy attacks(List<Attack> changed) {
      attacks = changed;
      return this;
    }

    public Copy options(Options changed) {
      options = changed;
      return this;
    }

    /**
     * Leaves the bare law: no attack, event, guard, answer to tampering or bad link, and no set
     * end.
     */
    public Copy undisturbed() {
      rounds = OptionalLong.empty();
      guard = Guard.OBSERVE;
      onTamper = TamperResponse.REPORT;
      expect = Optional.empty();
      attacks = List.of();
      loss = 0;
      options = Options.DEFAULT;
      return this;
    }

    public Scenario build() {
      return new Scenario(
          name, task, rateHz, rounds, epsilon, guard, onTamper, tolerance, expect, robots, edges,
          attacks, loss, seed, places, options);
    }
  }
}
