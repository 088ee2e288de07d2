package org.sbdc.station.tasks.motion;

import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sbdc.core.rounds.Piece;
import org.sbdc.core.tasks.Settings;
import org.sbdc.station.chassis.Chassis;
import org.sbdc.station.margins.Lazy;
import org.sbdc.station.scenario.Robot;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.scenario.TaskSpec;
import org.sbdc.station.theory.RobotSettings;
import org.sbdc.station.theory.Theory;

/** What a robot that drives is told of its body, its place and the floor. */
record MotionSettings(Theory theory, TaskSpec.Motion task, Lazy<Layout> layout, OptionalInt leader)
    implements RobotSettings {
  @Override
  public Settings addTo(int index, Settings common) {
    Scenario scenario = theory.scenario();
    Robot robot = scenario.robots().get(index);
    Layout swarm = layout.get();
    Chassis chassis = swarm.chassis(index);
    // With the keep-out off, the range sensors play no part, and need not work.
    int beams = task.keepOutMetres() > 0 ? chassis.rangeCount() : 0;
    Settings settings = common;
    if (leader.isPresent()) {
      settings =
          settings
              .with("leads", index == leader.getAsInt() ? 1 : 0)
              .with("middle_m", swarm.middleOffset());
    }
    return settings
        .with("heading_rad", Math.toRadians(robot.headingDegrees()))
        .with("offset_m", swarm.centredOffset(index))
        .with("scales", swarm.closedScale(), swarm.openScale())
        .with("crowd_m", swarm.crowdRadius())
        .with("stand_off_m", swarm.standOff())
        .with("park_m", Math.max(0.0005, 0.125 * Math.min(scenario.tolerance(), 0.04)))
        .with("max_speed_m_s", task.maxSpeedMetresPerSecond())
        .with(
            "fence_m",
            task.fence()
                .map(fence -> new double[] {fence.minX(), fence.maxX(), fence.minY(), fence.maxY()})
                .orElse(new double[0]))
        .with("fixes", task.fixes() ? 1 : 0)
        .with("period_s", 1 / scenario.rateHz())
        .with("metres_per_count", chassis.metresPerCount())
        .with("axle_m", chassis.axleMetres())
        .with("radius_m", chassis.radiusMetres())
        .with("other_radius_m", swarm.leastRadius())
        .with("top_speed_m_s", chassis.topSpeedMetresPerSecond())
        .with("lag_s", chassis.lagSeconds())
        .with("dead_band", chassis.deadBand())
        .with("battery_low_v", chassis.batteryLowVolts())
        .with("beam_width_rad", chassis.fan().beamRadians())
        .with(
            "beams_rad",
            IntStream.range(0, beams).mapToDouble(chassis::rangeBearingRadians).toArray());
  }

  /** The numbers of {@code Driving.aim}. Only the leader's tell where the formation is going. */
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
