package org.sbdc.bench.soak;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Draws a small scenario: its graph, starts, decoders, attacks, events and channel. */
public final class RandomScenario {
  public static final List<String> TASKS =
      List.of(
          "average", "rendezvous", "formation", "opinion", "estimate", "connectivity", "distances");

  private final String task;
  private final SplittableRandom random;
  private final boolean moves;
  private final boolean hasGains;
  private final int robots;
  private final int rateHz;
  private final boolean guarded;
  private final boolean patient;
  private final List<String> edges = new ArrayList<>();
  private final List<String> spareEdges = new ArrayList<>();
  private final StringBuilder text = new StringBuilder();
  private final boolean waits;
  private double patienceSeconds;

  private RandomScenario(String task, SplittableRandom random) {
    this.task = task;
    this.random = random;
    moves = List.of("rendezvous", "formation", "distances").contains(task);
    hasGains = task.equals("estimate") || task.equals("connectivity");
    robots = random.nextInt(2, moves || hasGains ? 5 : random.nextInt(10) == 0 ? 10 : 6);
    rateHz = moves ? pick(20, 20, 50) : pick(5, 10, 10, 10, 20, 50);
    guarded = random.nextInt(8) > 0;
    patient = random.nextInt(8) == 0;
    waits = random.nextInt(4) < 3;
  }

  /** The text of a scenario whose attacks all end within this many seconds of round 0. */
  public static String draw(String task, SplittableRandom random, int attackSeconds) {
    return attacked(task, random, attackSeconds).text.toString();
  }

  /** The same, and perhaps with a channel, and with events in those seconds. */
  static String drawEventful(String task, SplittableRandom random, int seconds) {
    RandomScenario swarm = attacked(task, random, seconds);
    swarm.events(seconds * swarm.rateHz);
    swarm.channel();
    return swarm.text.toString();
  }

  private static RandomScenario attacked(String task, SplittableRandom random, int seconds) {
    RandomScenario swarm = new RandomScenario(task, random);
    swarm.settings();
    swarm.robots();
    swarm.edges();
    swarm.attacks(seconds * swarm.rateHz);
    return swarm;
  }

  private void settings() {
    line("task: %s", task);
    line("rate_hz: %d", rateHz);
    line("guard: %s", guarded ? "enforce" : "observe");
    line("late_frames: %s", waits ? "wait" : "skip");
    patienceSeconds = patient ? Double.POSITIVE_INFINITY : pick(2.0, 2.0, 0.5, 0.1);
    line("patience_s: %s", patient ? ".inf" : patienceSeconds);
    line("on_tamper: %s", pick("report", "rebroadcast", "cut", "stop"));
    line("decoder: %s", decoder());
    switch (task) {
      case "opinion" -> line("opinion: {radius: 100, decay: 0.9999}");
      case "estimate" -> line("gains: {alpha: 1, kp: 1, ki: 1}");
      case "connectivity" -> {
        // The estimators must be quicker than the iteration even on a path, or it rings.
        line("gains: {alpha: 20, kp: 30, ki: 25}");
        line("power_iteration: {k1: 5, k2: 1, k3: 5}");
      }
      default -> {}
    }
  }

  private void robots() {
    line("robots:");
    int dimensions = task.equals("average") ? random.nextInt(1, 3) : 1;
    for (int robot = 0; robot < robots; robot++) {
      double angle = 2 * Math.PI * robot / robots;
      if (moves) {
        line(
            "  - {id: %d, start: %s, heading_deg: %d%s}",
            robot,
            point(random.nextDouble(0.4, 0.8), angle + random.nextDouble(-0.3, 0.3)),
            random.nextInt(360),
            task.equals("rendezvous") ? "" : ", offset: " + point(0.35, angle));
      } else {
        double reach = task.equals("connectivity") ? 1 : 5;
        line(
            "  - {id: %d, start: %s}",
            robot, random.doubles(dimensions, -reach, reach).boxed().toList());
      }
    }
  }

  private static List<Double> point(double radius, double angle) {
    return List.of(radius * StrictMath.cos(angle), radius * StrictMath.sin(angle));
  }

  private void edges() {
    line("edges:");
    // Only a rigid shape is accepted.
    double density = task.equals("distances") ? 1 : random.nextDouble(0.6);
    for (int robot = 1; robot < robots; robot++) {
      int parent = random.nextInt(robot);
      for (int other = 0; other < robot; other++) {
        if (other == parent || random.nextDouble() < density) {
          edges.add("[%d, %d]".formatted(other, robot));
          if (other != parent) {
            spareEdges.add(edges.get(edges.size() - 1));
          }
        }
      }
    }
    for (String edge : edges) {
      line(
          "  - {between: %s%s}",
          edge, hasGains ? "" : ", weight: " + weight() + ", decoder: " + decoder());
    }
  }

  private double weight() {
    return task.equals("opinion") ? random.nextDouble(0.6, 0.99) / robots : random.nextDouble(1, 3);
  }

  private String decoder() {
    return pick("{type: affine, slope: 2, offset: -1}", "{type: log, base: 2}", "{type: random}");
  }

  private void attacks(int rounds) {
    int count = rounds == 0 ? 0 : random.nextInt(4);
    line(count == 0 ? "attacks: []" : "attacks:");
    for (int left = count; left > 0; left--) {
      int from = random.nextInt(rounds);
      boolean insider = guarded && random.nextBoolean();
      String type =
          insider
              ? insiderType()
              // A drop lasts until a round that robots of endless patience would never reach.
              : pick(
                  "offset",
                  "flip",
                  "replay",
                  "forge",
                  patient ? "delay" : "drop",
                  "delay",
                  "flood");
      // These cost a signature or many messages in every round.
      boolean costly = List.of("ramp", "sine", "random", "flood").contains(type);
      int until = random.nextInt(from, costly ? Math.min(rounds, from + 5) : rounds) + 1;
      line(
          "  - {attacker: %s, type: %s, delta: %s, from_round: %d, until_round: %d%s}",
          insider ? "insider" : "outsider",
          type,
          pick(-1, 1) * StrictMath.pow(10, random.nextDouble(-2, 2)),
          from,
          until,
          target(type, insider));
    }
  }

  /** Half of all scenarios have events, each in a round of its own. */
  private void events(int rounds) {
    List<String> actions = new ArrayList<>();
    if (!hasGains && random.nextBoolean()) {
      String edge = edges.get(random.nextInt(edges.size()));
      actions.add("weights: [{between: %s, weight: %s}]".formatted(edge, weight()));
    }
    if (moves && !task.equals("rendezvous") && random.nextBoolean()) {
      actions.add("offsets: {0: %s}".formatted(point(0.5, 0)));
    }
    // A triangle of lengths has no edge to spare.
    if (!spareEdges.isEmpty() && !(task.equals("distances") && robots < 4)) {
      String edge = spareEdges.get(random.nextInt(spareEdges.size()));
      actions.addAll(List.of("cut: " + edge, "restore: " + edge).subList(0, random.nextInt(3)));
    }
    if (!actions.isEmpty() && random.nextBoolean()) {
      line("events:");
      int round = 0;
      for (String action : actions) {
        round += 1 + random.nextInt(Math.max(1, rounds / actions.size()));
        line("  - {at_round: %d, %s}", round, action);
      }
    }
  }

  /**
   * A quarter of all swarms share a channel. A round takes up to 0.2 s of it where robots wait, or
   * a fifth of a shorter patience, and up to a quarter of a period where they skip.
   */
  private void channel() {
    if (random.nextInt(4) == 0) {
      double longest = waits ? Math.min(0.2, patienceSeconds / 5) : 0.25 / rateHz;
      double roundSeconds = random.nextDouble(0.02, 1) * longest;
      // A robot's fixes, statuses and leases may take a third of the channel.
      double mostMicros = 1e6 / 3 / (robots * (moves ? 20 : 8));
      double micros = 1e6 * roundSeconds / (robots + 2 * edges.size());
      line("network: {mbit_s: %s, packet_us: %d}", pick(6, 65), (int) Math.min(micros, mostMicros));
    }
  }

  private String insiderType() {
    return pick(
        "offset",
        "ramp",
        "sine",
        "random",
        "nan",
        "worst",
        task.equals("opinion") ? "offset" : "epsilon");
  }

  private String target(String type, boolean insider) {
    if (type.equals("epsilon") || type.equals("worst")) {
      return "";
    }
    String edge =
        ", edge: %s, ends: %s"
            .formatted(edges.get(random.nextInt(edges.size())), pick("both", "first", "second"));
    if (insider && hasGains) {
      return random.nextBoolean() ? edge + ", gain: kp" : ", gain: " + pick("alpha", "kp", "ki");
    }
    return edge;
  }

  @SafeVarargs
  private <T> T pick(T... choices) {
    return choices[random.nextInt(choices.length)];
  }

  @SuppressWarnings("AnnotateFormatMethod") // Not worth a dependency.
  private void line(String format, Object... values) {
    text.append(format.formatted(values)).append('\n');
  }
}
