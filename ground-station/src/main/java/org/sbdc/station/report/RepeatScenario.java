package org.sbdc.station.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.sbdc.mqtt.kinds.Plugins;
import org.sbdc.station.fleet.FleetFolder;
import org.sbdc.station.results.RunResult;
import org.sbdc.station.scenario.Attack;
import org.sbdc.station.scenario.Change;
import org.sbdc.station.scenario.Objective;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.scenario.ScenarioEvent;
import org.sbdc.station.scenario.ScenarioWriter;
import org.sbdc.station.timeline.AttackHistory;
import org.sbdc.station.timeline.Happening;
import org.sbdc.station.timeline.Timeline;
import org.sbdc.station.timeline.WeightHistory;

/**
 * The scenario that repeats a run on the bench, with what the operator did as events and attacks.
 */
final class RepeatScenario {
  /** Commands that a scenario has no event for, and that change what a swarm comes to. */
  private static final Set<String> NO_EVENT = Set.of("revoke", "go-on", "pose", "stop");

  private final RunResult result;
  private final Timeline timeline;
  private final Scenario scenario;

  RepeatScenario(RunResult result) {
    this.result = result;
    timeline = result.timeline();
    scenario = result.scenario();
  }

  /** Whether the run's own scenario would run something else. */
  boolean isNeeded() {
    WeightHistory weights = timeline.weights();
    return !weights.sentFor(0).objective().equals(result.theory().phaseAt(0).codeword().objective())
        || timeline.commands().stream().anyMatch(this::hasSentACodeword);
  }

  private boolean hasSentACodeword(Happening.Command command) {
    return command.byOperator()
        && Set.of("rebroadcast", "weights", "cut", "restore", "goto", "offsets")
            .contains(command.kind());
  }

  String text() {
    return ScenarioWriter.write(
        scenario
            .copy()
            .expect(Optional.empty())
            .attacks(attacks())
            .options(scenario.options().withEvents(events()))
            .build());
  }

  /** The command line that runs it from this file. */
  String command(Path file) {
    StringBuilder line = new StringBuilder("sbdc bench " + FleetFolder.quoted(file));
    Plugins.loaded()
        .forEach(plugin -> line.append(" --plugin ").append(FleetFolder.quoted(plugin.jar())));
    line.append(" --rounds ").append(result.rounds());
    return scenario.seed() == 1 ? line.toString() : line + " --seed " + scenario.seed();
  }

  /** A sentence on the commands that no scenario can repeat; empty if there were none. */
  String caveat() {
    List<String> lacking =
        timeline.commands().stream()
            .filter(command -> command.byOperator() && NO_EVENT.contains(command.kind()))
            .filter(command -> command.round() < result.rounds())
            .map(command -> command.description() + " (round " + command.round() + ")")
            .toList();
    return lacking.isEmpty()
        ? ""
        : "A scenario cannot hold these commands, so it runs without them: "
            + String.join("; ", lacking)
            + ".";
  }

  /** An attack that a codeword ended is given that end. The others last as the scenario says. */
  private List<Attack> attacks() {
    List<Attack> attacks =
        scenario.attacks().stream()
            .filter(attack -> !AttackHistory.isSentOnce(attack))
            .collect(Collectors.toCollection(ArrayList::new));
    for (AttackHistory.Span span : timeline.attacks().spans()) {
      if (AttackHistory.isSentOnce(span.attack())) {
        attacks.add(span.alone());
      }
    }
    return attacks;
  }

  private List<ScenarioEvent> events() {
    List<ScenarioEvent> events = new ArrayList<>();
    Objective before = Objective.UNCHANGED;
    for (long round : timeline.weights().changes().headSet(result.rounds())) {
      Objective after = timeline.weights().sentFor(round).objective();
      for (Change change : changes(before, after)) {
        events.add(new ScenarioEvent(round, change, scenario.place("events")));
      }
      before = after;
    }
    return events;
  }

  /** New weights restore a cut edge, so the cuts come after them. */
  private static List<Change> changes(Objective before, Objective after) {
    List<Change> changes = new ArrayList<>();
    Map<Integer, Double> weights = newIn(after.weights(), before.weights());
    if (!weights.isEmpty()) {
      changes.add(new Change.Weights(weights));
    }
    Set<Integer> cut = new Change.Weights(weights).applyTo(before).cut();
    cut.stream()
        .filter(edge -> !after.cut().contains(edge))
        .sorted()
        .forEach(edge -> changes.add(new Change.Restore(edge)));
    after.cut().stream()
        .filter(edge -> !cut.contains(edge))
        .sorted()
        .forEach(edge -> changes.add(new Change.Cut(edge)));
    Map<Integer, List<Double>> offsets = newIn(after.offsets(), before.offsets());
    if (!offsets.isEmpty()) {
      changes.add(new Change.Offsets(offsets));
    }
    if (!after.destination().equals(before.destination())) {
      after.destination().ifPresent(point -> changes.add(new Change.GoTo(point)));
    }
    return changes;
  }

  private static <V> Map<Integer, V> newIn(Map<Integer, V> after, Map<Integer, V> before) {
    Map<Integer, V> changed = new HashMap<>(after);
    changed.entrySet().removeAll(before.entrySet());
    return changed;
  }
}
