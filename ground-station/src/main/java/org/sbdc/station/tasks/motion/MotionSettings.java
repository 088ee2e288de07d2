package org.sbdc.station.tasks.motion;

import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import org.sbdc.core.rounds.Piece;
import org.sbdc.core.tasks.Settings;
import org.sbdc.station.margins.Lazy;
import org.sbdc.station.scenario.TaskSpec;
import org.sbdc.station.theory.RobotSettings;
import org.sbdc.station.theory.Theory;

/** What a robot that drives is told of its body, its place and the floor. */
record MotionSettings(Theory theory, TaskSpec.Motion task, Lazy<Layout> layout, OptionalInt leader)
    implements RobotSettings {
  @Override
  public Settings addTo(int index, Settings common) {
    Layout swarm = layout.get();
    Settings settings = common;
    if (leader.isPresent()) {
      settings =
          settings
              .with("leads", index == leader.getAsInt() ? 1 : 0)
              .with("middle_m", swarm.middleOffset());
    }
    settings =
        swarm
            .bodies()
            .addHeading(index, settings)
            .with("offset_m", swarm.centredOffset(index))
            .with("scales", swarm.closedScale(), swarm.openScale())
            .with("crowd_m", swarm.crowdRadius());
    return swarm.bodies().addBuild(index, settings);
  }

  /** The numbers of {@code Formation.aim}. Only the leader's tell where the formation is going. */
  @Override
  public double[] setpoint(int robot) {
    if (!task.formation()) {
      return Piece.NO_SETPOINT;
    }
    Layout swarm = layout.get();
    double[] offset = swarm.centredOffset(robot);
    double[] middle = leader.isPresent() ? swarm.middleOffset() : new double[2];
    double[] place = {
      offset[0], offset[1], swarm.closedScale(), swarm.openScale(), middle[0], middle[1]
    };
    if (robot != leader.orElse(-1)) {
      return place;
    }
    double[] origin = theory.goal().orElseThrow();
    return DoubleStream.concat(
            DoubleStream.of(place), DoubleStream.of(origin[0], origin[1], swarm.pace()))
        .toArray();
  }
}
