package org.sbdc.station.tasks.motion;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.sbdc.core.Internal;
import org.sbdc.station.scenario.TaskSpec;
import org.sbdc.station.theory.TaskKind;

/**
 * A task whose robots drive. It gets the floor's keys, which {@link FloorKeys} reads and writes,
 * and starts that lie apart. Its spec gives those keys as {@link TaskSpec#motion}, and that alone
 * brings it the fixes, the arena and the bench's floor.
 */
@Internal
public abstract class DrivingKind<S extends TaskSpec> extends TaskKind<S> {
  /** Names the task, and the top-level keys that it adds to the floor's. */
  protected DrivingKind(String name, String... keys) {
    super(name, Stream.concat(FloorKeys.KEYS.stream(), Stream.of(keys)).toArray(String[]::new));
  }

  @Override
  protected List<String> robotKeys() {
    return FloorKeys.ROBOT_KEYS;
  }

  @Override
  protected List<List<Double>> drawStarts(S task, int robots, SplittableRandom random) {
    return FloorKeys.drawStarts(task.motion().orElseThrow(), robots, random);
  }

  @Override
  protected double defaultTolerance() {
    return FloorKeys.TOLERANCE_METRES;
  }
}
