package org.sbdc.bench.rig;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.sbdc.bench.attacks.Tap;
import org.sbdc.mqtt.link.Link;
import org.sbdc.station.fleet.Fleet;
import org.sbdc.station.results.RunResult;
import org.sbdc.station.scenario.ScenarioReader;
import org.sbdc.station.theory.Theory;

/**
 * Waiting rounds on a bad link give the states of a perfect one, to the bit. {@code -Dseeds=7} or
 * {@code -Dseeds=1-1000} picks other seeds.
 */
class AnyRadioTest {
  private static final List<String> TASKS =
      List.of("average", "opinion", "estimate", "connectivity");
  private static final int ROUNDS = 40;

  @Test
  void aBadLinkCostsTimeAndChangesNoBit() {
    String[] range = System.getProperty("seeds", "1-8").split("-", 2);
    IntStream.rangeClosed(Integer.parseInt(range[0]), Integer.parseInt(range[range.length - 1]))
        .forEach(AnyRadioTest::compare);
  }

  @Test
  @Tag("slow")
  void theSameHoldsForMoreSeeds() {
    IntStream.rangeClosed(9, 48).forEach(AnyRadioTest::compare);
  }

  private static void compare(int seed) {
    Random random = new Random(new Random(seed).nextLong());
    String swarm = draw(TASKS.get(seed % TASKS.size()), seed / TASKS.size() % 2 == 0, random);
    int delay = random.nextInt(201);
    String link =
        "network: {loss: %s, delay_ms: %d, jitter_ms: %d}\n"
            .formatted(
                random.nextDouble(0.3), delay, random.nextInt(Math.min(delay, 200 - delay) + 30));
    String story = "seed " + seed + ":\n" + swarm + link;

    // The perfect run skips, so that a fault of waiting itself cannot be in both.
    RunResult perfect = run(swarm + "late_frames: skip", seed, Observer.NONE);
    RunResult bad = run(swarm + link + "late_frames: wait", seed, withDuplicates(seed));
    assertThat(RandomSwarm.rounds(bad)).as(story).isDeepEqualTo(RandomSwarm.rounds(perfect));
    assertThat(bad.steps().exact()).as(story).isTrue();
    assertThat(bad.steps().ticks()).as(story).isGreaterThan(perfect.steps().ticks());
  }

  private static RunResult run(String text, int seed, Observer observer) {
    Theory theory = Theory.of(ScenarioReader.read("radio.yaml", text, seed));
    theory.check();
    return Bench.run(theory, BenchOptions.on(BenchOptions.MEMORY).withRounds(ROUNDS), observer);
  }

  private static String draw(String task, boolean guarded, Random random) {
    int robots = random.nextInt(2, 9);
    RandomSwarm graph = new RandomSwarm(random, robots, robots - 1 + random.nextInt(robots));
    boolean hasGains = task.equals("estimate") || task.equals("connectivity");
    List<String> lines = new ArrayList<>();
    lines.add("task: " + task);
    lines.add("rate_hz: " + List.of(20, 50, 50, 200).get(random.nextInt(4)));
    lines.add("guard: " + (guarded ? "enforce" : "observe"));
    lines.add(
        switch (task) {
          case "opinion" -> "opinion: {radius: 8, decay: 0.95}";
          case "estimate" -> "gains: {alpha: 1, kp: 1, ki: 1}";
          case "connectivity" ->
              "gains: {alpha: 20, kp: 30, ki: 25}\npower_iteration: {k1: 5, k2: 1, k3: 5}";
          default -> "";
        });
    lines.add("on_tamper: " + List.of("report", "rebroadcast", "cut").get(random.nextInt(3)));
    lines.add("robots:");
    String signal =
        task.equals("estimate") ? ", signal: {type: sine, amplitude: 2, period_s: 0.5}" : "";
    for (int robot = 0; robot < robots; robot++) {
      lines.add("  - {id: %d, start: %s%s}".formatted(robot, graph.starts[robot] / 5, signal));
    }
    lines.add("edges:");
    for (List<Integer> edge : graph.edges) {
      String weight = hasGains ? "" : ", weight: " + random.nextDouble(0.5, 0.99) / robots;
      lines.add("  - {between: %s%s}".formatted(edge, weight));
    }
    lines.add("attacks:");
    for (int left = random.nextInt(1, 3); left > 0; left--) {
      int from = random.nextBoolean() ? random.nextInt(3) : random.nextInt(ROUNDS - 5);
      lines.add(
          "  - {type: %s, edge: %s, ends: %s, delta: %s, from_round: %d, until_round: %d%s}"
              .formatted(
                  List.of("offset", "ramp", "sine", "random", "nan").get(random.nextInt(5)),
                  graph.edges.get(random.nextInt(graph.edges.size())),
                  List.of("both", "first", "second").get(random.nextInt(3)),
                  random.nextDouble(-0.5, 0.5),
                  from,
                  from + random.nextInt(1, 8),
                  hasGains ? ", gain: kp" : ""));
    }
    return String.join("\n", lines) + "\n";
  }

  /** Every fifth message is followed by an earlier one, a second time. */
  private static Observer withDuplicates(int seed) {
    CustomParts repeater =
        new CustomParts() {
          @Override
          public Link link(int node, Link link) {
            Random random = new Random(31L * seed + node);
            List<Runnable> heard = new ArrayList<>();
            return new Tap(link) {
              @Override
              protected void received(String topic, byte[] message, Receiver receiver) {
                receiver.receive(topic, message);
                heard.add(() -> receiver.receive(topic, message));
                if (random.nextInt(5) == 0) {
                  heard.get(Math.max(0, heard.size() - 1 - random.nextInt(20))).run();
                }
              }
            };
          }
        };
    return new Observer() {
      @Override
      public CustomParts customParts(Fleet fleet) {
        return repeater;
      }
    };
  }
}
