package org.sbdc.station.scenario;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sbdc.station.input.Words;

/**
 * Writes a scenario as YAML that names no other file, and reads back equal under any seed. It holds
 * every decoder, so it is as secret as they are.
 */
public final class ScenarioWriter {
  private final Scenario scenario;
  private final TaskKeys<TaskSpec> task;
  private final Params params;
  private final Map<String, Object> top = new LinkedHashMap<>();

  private ScenarioWriter(Scenario scenario) {
    this.scenario = scenario;
    task = KnownTasks.of(scenario.task());
    params = LawSpec.paramsOf(scenario.task());
  }

  public static String write(Scenario scenario) {
    return new ScenarioWriter(scenario).text();
  }

  private Map<String, Object> network() {
    Map<String, Object> network = mapping("loss", scenario.loss());
    scenario.options().write(Options.Section.NETWORK, network);
    return network;
  }

  private String text() {
    top.put("version", ScenarioKeys.VERSION);
    top.put("name", scenario.name());
    top.put("task", scenario.task().name());
    top.put("rate_hz", scenario.rateHz());
    scenario.rounds().ifPresent(rounds -> top.put("rounds", rounds));
    scenario.epsilon().ifPresent(epsilon -> top.put("epsilon", epsilon));
    top.put("guard", scenario.guard());

    top.put("on_tamper", scenario.onTamper());
    scenario.options().write(Options.Section.TOP, top);
    top.put("tolerance", scenario.tolerance());
    scenario.expect().ifPresent(verdict -> top.put("expect", verdict));
    top.put("network", network());
    top.putAll(new TreeMap<>(task.write(scenario.task())));
    Params.write(params.swarm(), top);
    if (scenario.task() instanceof LawSpec) {
      top.put(Params.SEED_KEY, params.seed());
    }
    StringBuilder text = new StringBuilder();
    top.forEach((key, value) -> text.append(key).append(": ").append(flow(value)).append('\n'));
    block(text, "robots", scenario.robots().stream().map(this::robot).toList());
    block(text, "edges", IntStream.range(0, scenario.edges().size()).mapToObj(this::edge).toList());
    block(text, "attacks", scenario.attacks().stream().map(this::attack).toList());
    if (!scenario.options().events().isEmpty()) {
      block(text, "events", scenario.options().events().stream().map(this::event).toList());
    }
    return text.toString();
  }

  private Map<String, Object> robot(Robot robot) {
    Map<String, Object> keys = mapping("id", robot.id(), "start", robot.start());
    if (task.robotKeys().contains("heading_deg")) {
      keys.put("heading_deg", robot.headingDegrees());
    }
    boolean hasOffset =
        scenario.task() instanceof LawSpec
            ? params.withOffset().contains(robot.id())
            : task.robotKeys().contains("offset");
    if (hasOffset) {
      keys.put("offset", robot.offset());
    }
    robot
        .signal()
        .filter(signal -> !(signal instanceof Signal.Measured))
        .ifPresent(signal -> keys.put("signal", signal(signal)));
    TrackerKeys.write(robot).ifPresent(tracker -> keys.put("tracker", tracker));
    robot.host().ifPresent(host -> keys.put("host", host));
    keys.put("chassis", robot.hardware());
    Params.write(params.robots().getOrDefault(robot.id(), Map.of()), keys);
    return keys;
  }

  private static Map<String, Object> signal(Signal signal) {
    if (signal instanceof Signal.Step step) {
      return mapping("type", "step", "at_s", step.atSeconds(), "to", step.to());
    }
    if (signal instanceof Signal.Sine sine) {
      return mapping(
          "type",
          "sine",
          "amplitude",
          sine.amplitude(),
          "period_s",
          sine.periodSeconds(),
          "phase_deg",
          sine.phaseDegrees());
    }
    Signal.Recorded recorded = (Signal.Recorded) signal;
    List<List<Double>> samples = new ArrayList<>();
    recorded
        .times()
        .forEach(time -> samples.add(List.of(time, recorded.values().get(samples.size()))));
    return mapping("samples", samples);
  }

  private Map<String, Object> edge(int index) {
    Map<String, Object> keys = mapping("between", scenario.between(index));
    if (scenario.task().estimatorGains().isEmpty()) {
      keys.put("weight", scenario.edges().get(index).weight());
      keys.put("decoder", DecoderKeys.write(scenario.edges().get(index).coding()));
    }
    Params.write(params.ofEdge(scenario.between(index)), keys);
    return keys;
  }

  private Map<String, Object> event(ScenarioEvent event) {
    Map.Entry<String, Object> action = event.change().written(scenario);
    return mapping("at_round", event.round(), action.getKey(), action.getValue());
  }

  private Map<String, Object> attack(Attack attack) {
    Map<String, Object> keys =
        mapping(
            "attacker", attack.attacker(), "type", attack.type(), "from_round", attack.fromRound());
    if (attack.edge().isPresent()) {
      int second = scenario.edges().get(attack.edge().getAsInt()).other(attack.first());
      keys.put(
          "edge",
          List.of(scenario.robots().get(attack.first()).id(), scenario.robots().get(second).id()));
      keys.put("ends", attack.ends());
    }
    if (attack.attacker() == Attack.Attacker.CAPTURED) {
      keys.put("robot", scenario.robots().get(attack.first()).id());
    }
    attack.gain().ifPresent(gain -> keys.put("gain", gain));
    if (!Double.isNaN(attack.delta())) {
      keys.put("delta", attack.delta());
    }
    if (attack.untilRound() != Long.MAX_VALUE) {
      keys.put("until_round", attack.untilRound());
    }
    switch (attack.type()) {
      case RAMP -> keys.put("over_rounds", attack.spanRounds());
      case SINE -> keys.put("period_rounds", attack.spanRounds());
      case DELAY -> keys.put("delay_rounds", attack.spanRounds());
      case FLOOD -> keys.put("copies", attack.copies());
      default -> {}
    }
    if (attack.type() == Attack.Type.WORST && attack.copies() > 1) {
      keys.put("edges", attack.copies());
    }
    return keys;
  }

  static Map<String, Object> mapping(Object... keysAndValues) {
    Map<String, Object> mapping = new LinkedHashMap<>();
    for (int at = 0; at < keysAndValues.length; at += 2) {
      mapping.put((String) keysAndValues[at], keysAndValues[at + 1]);
    }
    return mapping;
  }

  private static void block(StringBuilder text, String key, List<?> items) {
    text.append(key).append(items.isEmpty() ? ": []\n" : ":\n");
    items.forEach(item -> text.append("  - ").append(flow(item)).append('\n'));
  }

  static String flow(Object value) {
    if (value instanceof Map<?, ?> map) {
      // The order of Map.of differs from run to run, and the same scenario must give the same text.
      return (map instanceof LinkedHashMap ? map : new TreeMap<>(map))
          .entrySet().stream()
              .map(entry -> flow(entry.getKey()) + ": " + flow(entry.getValue()))
              .collect(Collectors.joining(", ", "{", "}"));
    }
    if (value instanceof List<?> list) {
      return list.stream().map(ScenarioWriter::flow).collect(Collectors.joining(", ", "[", "]"));
    }
    if (value instanceof Params.Text own) {
      return quoted(own.text());
    }
    if (value instanceof String text) {
      return text.matches("(?!null)[a-z][a-z0-9_.-]*") ? text : quoted(text);
    }
    return value instanceof Enum<?> constant ? Words.lower(constant.name()) : value.toString();
  }

  private static String quoted(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    text.codePoints()
        .forEach(
            c -> {
              boolean plain =
                  (c >= ' ' && c <= '~' && c != '"' && c != '\\') || Character.isLetter(c);
              quoted.append(
                  plain
                      ? Character.toString(c)
                      : String.format(c > 0xffff ? "\\U%08x" : "\\u%04x", c));
            });
    return quoted.append('"').toString();
  }
}
