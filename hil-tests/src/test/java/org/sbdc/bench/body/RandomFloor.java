package org.sbdc.bench.body;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Draws the text of a scenario on wheels: its chassis, floor, link and attack. */
final class RandomFloor {
  private static final List<Map.Entry<String, Double>> CHASSIS_AND_RADIUS =
      List.of(
          Map.entry("h-bridge", 0.05),
          Map.entry("motor-hat", 0.055),
          Map.entry("pi-puck", 0.037),
          Map.entry("pi-puck-2", 0.037),
          Map.entry("turtlebot3", 0.105),
          Map.entry("gopigo3", 0.14),
          Map.entry("{type: h-bridge, range: {count: 0}}", 0.05),
          Map.entry("{type: motor-hat, range: {count: 3}}", 0.055));
  private static final List<String> LINKS =
      List.of(
          "",
          "",
          "network: {loss: 0.3}",
          "network: {loss: 0.6}",
          "network: {delay_ms: 60}",
          "network: {delay_ms: 260}",
          "network: {delay_ms: 450}",
          "network: {loss: 0.3, delay_ms: 100, jitter_ms: 50}",
          "network: {mbit_s: 0.5}",
          "late_frames: skip",
          "late_frames: skip\nnetwork: {loss: 0.3}");
  private static final List<String> ATTACKS =
      List.of(
          "attacker: outsider, type: drop",
          "attacker: outsider, type: drop, edge: [0, 1], ends: first",
          "attacker: outsider, type: delay, delay_rounds: 8",
          "attacker: outsider, type: replay",
          "attacker: outsider, type: forge",
          "attacker: outsider, type: flip",
          "attacker: outsider, type: flood, copies: 2",
          "type: offset, edge: [0, 1], delta: -3",
          "type: nan, edge: [0, 1]",
          "type: epsilon, delta: 0.5",
          "attacker: captured, robot: 0, type: nan",
          "attacker: captured, robot: 0, type: bias, delta: 0.01",
          "attacker: captured, robot: 0, type: stubborn",
          "attacker: captured, robot: 0, type: framing, delta: 0.3",
          "attacker: captured, robot: 0, type: two_faced, delta: 0.3");

  private final SplittableRandom random;
  private final List<String> lines = new ArrayList<>();

  /** What has been put on the floor, as x, y and the room that it needs. */
  private final List<double[]> taken = new ArrayList<>();

  private RandomFloor(SplittableRandom random) {
    this.random = random;
  }

  static String draw(SplittableRandom random) {
    return new RandomFloor(random).text();
  }

  private <T> T oneOf(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private String text() {
    int robots = oneOf(List.of(2, 2, 3, 3, 3, 4, 4, 6));
    boolean mixed = random.nextInt(4) == 0;
    Map.Entry<String, Double> usual = oneOf(CHASSIS_AND_RADIUS);
    List<Map.Entry<String, Double>> chassis =
        IntStream.range(0, robots)
            .mapToObj(robot -> mixed ? oneOf(CHASSIS_AND_RADIUS) : usual)
            .toList();
    double width = 2 * chassis.stream().mapToDouble(Map.Entry::getValue).max().orElseThrow();
    double keepOut = width * random.nextDouble(1, 2);
    double half = (keepOut + 0.03) * (1.5 + 0.35 * robots);
    boolean formation = random.nextBoolean();
    lines.add("task: " + (formation ? "formation" : "rendezvous"));
    lines.add("keep_out_m: " + keepOut);
    lines.add("rate_hz: " + oneOf(List.of(10, 20, 20, 20, 50)));
    lines.add("max_speed_m_s: " + oneOf(List.of(0.1, 0.5, 0.5, 0.5, 1.0)));
    lines.add("fixes: " + (random.nextInt(4) > 0));
    lines.add("guard: " + oneOf(List.of("enforce", "observe")));
    lines.add("on_liar: " + oneOf(List.of("ignore", "report", "revoke")));
    lines.add("edges: " + oneOf(List.of("line", "complete", robots > 2 ? "ring" : "line")));
    lines.add("fence: {x: [%1$s, %2$s], y: [%1$s, %2$s]}".formatted(-half, half));
    lines.add(oneOf(LINKS));
    if (random.nextBoolean()) {
      lines.add("attacks: [{%s, from_round: %d}]".formatted(oneOf(ATTACKS), random.nextInt(60)));
    }
    lines.add("robots:");
    for (int robot = 0; robot < robots; robot++) {
      double[] offset = Swarms.corner(robot, robots, 1.1 * keepOut);
      lines.add(
          "  - {id: %d, chassis: %s, start: %s, heading_deg: %d%s}"
              .formatted(
                  robot,
                  chassis.get(robot).getKey(),
                  freePoint(half - 0.02, keepOut / 2 + 0.005),
                  random.nextInt(360),
                  formation ? ", offset: [%s, %s]".formatted(offset[0], offset[1]) : ""));
    }
    // A formation's places might lie inside one, which is refused.
    lines.add(formation ? "" : obstacles(half, keepOut));
    return String.join("\n", lines);
  }

  private String obstacles(double half, double keepOut) {
    return random.doubles(random.nextInt(4), 0.01, keepOut).boxed().toList().stream()
        .map(radius -> "{at: %s, radius_m: %s}".formatted(freePoint(half, radius + 0.005), radius))
        .collect(Collectors.joining(", ", "obstacles: [", "]"));
  }

  private String freePoint(double half, double room) {
    while (true) {
      double[] point = {random.nextDouble(-half, half), random.nextDouble(-half, half), room};
      if (taken.stream().allMatch(other -> Swarms.distance(point, other) > room + other[2])) {
        taken.add(point);
        return "[%s, %s]".formatted(point[0], point[1]);
      }
    }
  }
}
