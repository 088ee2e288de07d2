package org.sbdc.station.tasks.law;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.sbdc.core.Internal;
import org.sbdc.core.tasks.Settings;
import org.sbdc.station.input.Fields;
import org.sbdc.station.input.Value;
import org.sbdc.station.margins.Lazy;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.scenario.TaskSpec;
import org.sbdc.station.tasks.motion.Bodies;
import org.sbdc.station.tasks.motion.DrivingKind;
import org.sbdc.station.tasks.motion.FloorKeys;
import org.sbdc.station.theory.Plots;
import org.sbdc.station.theory.TaskParts;
import org.sbdc.station.theory.Theory;

/**
 * The station's half of a jar's task that drives, whose robots run a {@link
 * org.sbdc.core.driving.DrivingTask}. It gets the floor's keys and the body, and is treated as a
 * law in a file is: it needs no model, and its verdict is {@code completed}.
 */
public abstract class DrivingPluginKind extends DrivingKind<DrivingPluginKind.Spec> {
  /** The floor, and the numbers under each of the task's own keys. */
  @Internal
  public record Spec(String name, Optional<Motion> motion, Map<String, List<Double>> numbers)
      implements TaskSpec {}

  private final List<String> ownKeys;

  /**
   * Names the task.
   *
   * @param keys that a scenario must have at its top level. Each holds a number or a list of
   *     numbers, which every robot gets as the setting of that name
   */
  protected DrivingPluginKind(String name, String... keys) {
    super(name, keys);
    ownKeys = List.of(keys);
  }

  @Internal
  @Override
  protected final Spec read(Fields top, SplittableRandom random) {
    Map<String, List<Double>> numbers = new LinkedHashMap<>();
    for (String key : ownKeys) {
      Value given = top.require(key, "1");
      List<Value> items = given.isList() ? given.list() : List.of(given);
      numbers.put(key, items.stream().map(Value::number).toList());
    }
    return new Spec(name(), Optional.of(FloorKeys.read(top, false)), numbers);
  }

  @Internal
  @Override
  protected final Map<String, Object> write(Spec task) {
    Map<String, Object> keys = FloorKeys.write(task.motion.orElseThrow());
    keys.putAll(task.numbers);
    return keys;
  }

  @Internal
  @Override
  protected final Theory theory(Scenario scenario, Spec task) {
    Lazy<Bodies> bodies = new Lazy<>(() -> new Bodies(scenario));
    return Theory.composed(
        scenario,
        theory ->
            new TaskParts(
                new LawStability.Driving(theory, bodies),
                (robot, common) -> bodies.get().addTo(robot, withNumbers(common, task)),
                new NoModel(scenario),
                new LawGoal.Driving(theory),
                Plots.USUAL.withoutDecay(),
                new LawWording(true)));
  }

  private static Settings withNumbers(Settings common, Spec task) {
    Settings settings = common;
    for (Map.Entry<String, List<Double>> key : task.numbers.entrySet()) {
      settings = settings.with(key.getKey(), key.getValue().stream().mapToDouble(x -> x).toArray());
    }
    return settings;
  }
}
