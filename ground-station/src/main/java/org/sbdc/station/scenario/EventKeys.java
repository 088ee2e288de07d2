package org.sbdc.station.scenario;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sbdc.station.input.Fields;
import org.sbdc.station.input.InputException;
import org.sbdc.station.input.Value;
import org.sbdc.station.topology.Topology;

/** A scenario's events, with every check that needs no linear algebra. */
final class EventKeys {
  private static final List<String> ACTIONS =
      List.of("weights", "cut", "restore", "goto", "offsets");
  static final List<String> KEYS =
      Stream.concat(Stream.of("at_round", "at_s"), ACTIONS.stream()).toList();
  private static final int MAX_EVENTS = 1000;

  private final Scenario scenario;
  private final RobotIndex roster;
  private final Topology topology;

  EventKeys(Scenario scenario, RobotIndex roster, Topology topology) {
    this.scenario = scenario;
    this.roster = roster;
    this.topology = topology;
  }

  /** Reads the events, and sorts them by round. */
  List<ScenarioEvent> read(Value list) {
    if (list.list().size() > MAX_EVENTS) {
      throw list.error("has more than the limit of " + MAX_EVENTS, "split the experiment");
    }
    List<ScenarioEvent> events =
        list.list().stream()
            .map(event -> event(event.fields(KEYS)))
            .sorted(Comparator.comparingLong(ScenarioEvent::round))
            .toList();
    Objective objective = Objective.UNCHANGED;
    for (List<ScenarioEvent> together : ScenarioEvent.byRound(events).values()) {
      requireAgreement(together);
      objective = objective.after(together);
      requireConnected(objective, together);
    }
    return events;
  }

  private ScenarioEvent event(Fields keys) {
    long round = round(keys);
    if (round >= scenario.rounds().orElse(Long.MAX_VALUE)) {
      throw new InputException(
          keys.place(),
          "the event of round %d would not take effect in a run of %d rounds"
              .formatted(round, scenario.rounds().getAsLong()),
          "raise 'rounds', or remove that key");
    }
    String action = theOneOf(ACTIONS, keys, "give each action an event of its own");
    Value value = keys.get(action).orElseThrow();
    Change change =
        switch (action) {
          case "weights" -> weights(value);
          case "cut" -> new Change.Cut(edge(value));
          case "restore" -> new Change.Restore(edge(value));
          case "goto" -> new Change.GoTo(value.point());
          default -> offsets(value);
        };
    return new ScenarioEvent(round, change, keys.place());
  }

  private long round(Fields keys) {
    String key = theOneOf(List.of("at_round", "at_s"), keys, "keep one");
    Value time = keys.get(key).orElseThrow();
    return key.equals("at_round")
        ? time.whole(0, Scenario.MAX_ROUNDS)
        : Math.round(time.between(0, Scenario.MAX_ROUNDS / scenario.rateHz()) * scenario.rateHz());
  }

  private static String theOneOf(List<String> choices, Fields keys, String fixForSeveral) {
    List<String> given = choices.stream().filter(key -> keys.get(key).isPresent()).toList();
    if (given.isEmpty()) {
      throw new InputException(
          keys.place(), "the event has none of " + String.join(", ", choices), "add one");
    } else if (given.size() > 1) {
      throw new InputException(
          keys.place(),
          "the event has both '%s' and '%s'".formatted(given.get(0), given.get(1)),
          fixForSeveral);
    }
    return given.get(0);
  }

  private Change weights(Value list) {
    Map<Integer, Double> weights = new HashMap<>();
    for (Value item : list.list()) {
      Fields keys = item.fields(List.of("between", "weight"));
      Value between = keys.require("between", "[1, 2]");
      Value weight = keys.require("weight", "2");
      if (weight.number() <= 0) {
        throw weight.mustBe("positive", "give a number above 0, or `cut` the edge");
      }
      if (weights.put(edge(between), weight.between(1e-100, 1e100)) != null) {
        throw between.error("names an edge that the event has named already", "give it one weight");
      }
    }
    if (weights.isEmpty()) {
      throw list.error("is empty", "write [{between: [1, 2], weight: 2}]");
    }
    return new Change.Weights(Map.copyOf(weights));
  }

  private Change offsets(Value mapping) {
    Map<Integer, List<Double>> offsets = new HashMap<>();
    mapping
        .keyed()
        .forEach(
            entry ->
                offsets.put(
                    roster.indexOf(entry.getKey().text(), entry.getKey().place()),
                    entry.getValue().point()));
    if (offsets.isEmpty()) {
      throw mapping.error("is empty", "write {a: [0, 0], b: [0.4, 0]}");
    }
    return new Change.Offsets(Map.copyOf(offsets));
  }

  private int edge(Value ends) {
    return roster.edgeBetween(ends, topology, "to change");
  }

  /** Two events agree if their order does not matter. */
  private void requireAgreement(List<ScenarioEvent> together) {
    for (int at = 1; at < together.size(); at++) {
      ScenarioEvent later = together.get(at);
      for (ScenarioEvent earlier : together.subList(0, at)) {
        if (!Objective.UNCHANGED
            .after(List.of(earlier, later))
            .equals(Objective.UNCHANGED.after(List.of(later, earlier)))) {
          throw new InputException(
              later.place(),
              "the event '%s' contradicts '%s' on line %d, in the same round %d"
                  .formatted(
                      later.change().describe(scenario),
                      earlier.change().describe(scenario),
                      earlier.place().line(),
                      later.round()),
              "remove one, or move it to another round");
        }
      }
    }
  }

  private void requireConnected(Objective objective, List<ScenarioEvent> together) {
    Pieces pieces = new Pieces(scenario.robots().size());
    IntStream.range(0, scenario.edges().size())
        .filter(edge -> !objective.cut().contains(edge))
        .mapToObj(scenario.edges()::get)
        .forEach(edge -> pieces.join(edge.first(), edge.second()));
    for (ScenarioEvent event : together) {
      for (int cut : event.change().applyTo(Objective.UNCHANGED).cut()) {
        Edge edge = scenario.edges().get(cut);
        if (pieces.of(edge.first()) != pieces.of(edge.second())) {
          throw new InputException(
              event.place(),
              "cutting edge %s in round %d would split the swarm"
                  .formatted(String.join("-", scenario.between(cut)), event.round()),
              "cut another, or restore an edge first");
        }
      }
    }
  }
}
