package org.sbdc.station.tasks.law;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.sbdc.core.Internal;
import org.sbdc.mqtt.laws.LawFile;
import org.sbdc.station.input.Fields;
import org.sbdc.station.margins.Lazy;
import org.sbdc.station.scenario.LawSpec;
import org.sbdc.station.scenario.Params;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.tasks.motion.Bodies;
import org.sbdc.station.tasks.motion.FloorKeys;
import org.sbdc.station.theory.Plots;
import org.sbdc.station.theory.TaskKind;
import org.sbdc.station.theory.TaskParts;
import org.sbdc.station.theory.Theory;

/** The keys of a law in a file. One that has a {@code drive} also gets those of the floor. */
@Internal
public final class LawKind extends TaskKind<LawSpec> {
  private final LawFile law;
  private final boolean drives;

  /** Loads the law, to see whether it drives. */
  public LawKind(LawFile law) {
    super(
        law.name(), law.outline().drives() ? FloorKeys.KEYS.toArray(String[]::new) : new String[0]);
    this.law = law;
    drives = law.outline().drives();
  }

  @Override
  protected LawSpec read(Fields top, SplittableRandom random) {
    return new LawSpec(
        name(),
        drives ? Optional.of(FloorKeys.read(top, false)) : Optional.empty(),
        law.outline().audited(),
        Params.NONE);
  }

  @Override
  protected Map<String, Object> write(LawSpec task) {
    return task.motion().map(FloorKeys::write).orElse(Map.of());
  }

  @Override
  protected List<String> robotKeys() {
    Stream<String> ofFloor = drives ? FloorKeys.ROBOT_KEYS.stream() : Stream.empty();
    return Stream.concat(Stream.of("signal", "offset"), ofFloor).toList();
  }

  @Override
  protected List<List<Double>> drawStarts(LawSpec task, int robots, SplittableRandom random) {
    return task.motion()
        .map(floor -> FloorKeys.drawStarts(floor, robots, random))
        .orElseGet(() -> super.drawStarts(task, robots, random));
  }

  @Override
  protected double defaultTolerance() {
    return drives ? FloorKeys.TOLERANCE_METRES : super.defaultTolerance();
  }

  @Override
  protected Theory theory(Scenario scenario, LawSpec task) {
    return Theory.composed(scenario, theory -> parts(theory, task));
  }

  private TaskParts parts(Theory theory, LawSpec task) {
    Lazy<Bodies> bodies = new Lazy<>(() -> new Bodies(theory.scenario()));
    LawRobots robots = new LawRobots(law, theory, task.params());
    LawStability.Computing computing = new LawStability.Computing(theory);
    return new TaskParts(
        drives ? new LawStability.Driving(theory, bodies) : computing,
        drives ? (robot, common) -> bodies.get().addTo(robot, robots.addTo(robot, common)) : robots,
        robots,
        drives ? new LawGoal.Driving(theory) : new LawGoal.Computing(theory, computing),
        Plots.USUAL.withoutDecay(),
        new LawWording(drives));
  }
}
