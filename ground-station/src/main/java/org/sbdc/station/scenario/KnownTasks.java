package org.sbdc.station.scenario;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.sbdc.core.Internal;
import org.sbdc.station.input.Fields;
import org.sbdc.station.input.InputException;
import org.sbdc.station.input.Place;
import org.sbdc.station.input.Value;
import org.sbdc.station.tasks.TaskKinds;

/**
 * Looks tasks up by name. This class alone imports upwards: the released {@link
 * ScenarioReader#read} must know every task, and each task's package must know scenarios.
 */
@Internal
public final class KnownTasks {
  private static final String DEFAULT = "average";

  private KnownTasks() {}

  static List<String> names() {
    return TaskKinds.TABLE.names();
  }

  /** Every key that some task adds. */
  static List<String> keys(Function<TaskKeys<?>, List<String>> keysOf) {
    return TaskKinds.TABLE.all().stream().map(keysOf).flatMap(List::stream).distinct().toList();
  }

  static TaskKeys<?> named(Optional<Value> name) {
    return name.isPresent() ? name.get().oneOf(TaskKinds.TABLE) : TaskKinds.TABLE.named(DEFAULT);
  }

  @SuppressWarnings("unchecked") // A task's name tells the type of its spec.
  public static TaskKeys<TaskSpec> of(TaskSpec task) {
    return (TaskKeys<TaskSpec>) TaskKinds.TABLE.named(task.name());
  }

  /** Refuses each key that only other tasks have. */
  static void forbidOthers(
      TaskKeys<?> task, Fields fields, Function<TaskKeys<?>, List<String>> keysOf) {
    for (String key : keys(keysOf)) {
      if (!keysOf.apply(task).contains(key) && fields.get(key).isPresent()) {
        throw onlyFor(
            other -> keysOf.apply(other).contains(key),
            task,
            "'" + key + "'",
            fields.places().getOrDefault(key, fields.place()));
      }
    }
  }

  /** The error for something that this task does not have, and some others do. */
  static InputException onlyFor(
      Predicate<TaskKeys<?>> hasIt, TaskKeys<?> task, String what, Place place) {
    List<String> owners = TaskKinds.TABLE.all().stream().filter(hasIt).map(TaskKeys::name).toList();
    return new InputException(
        place,
        "%s is only for the task %s, and this scenario's is %s"
            .formatted(what, String.join(" or ", owners), task.name()),
        "remove it, or set task: " + owners.get(0));
  }
}
