package org.sbdc.bench.body;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.sbdc.core.body.DriveState;

/** How the body follows a law's wish. */
class WishTest {
  private static FloorTrial alone(String keys, double headingDegrees) {
    return new FloorTrial(
        """
        task: rendezvous
        chassis: turtlebot3
        robots: [{id: a, start: [0.7, 0], heading_deg: %s}, {id: b, start: [-2.9, -2.9]}]
        edges: [[a, b]]
        fence: {x: [-3, 1], y: [-3, 1]}
        """
                .formatted(headingDegrees)
            + keys,
        1);
  }

  /** The law never looks at where the robot is, so the body alone keeps it on the circle. */
  @Test
  void aTurtleBotFollowsACircleOfVelocities() {
    FloorTrial swarm = alone("", 90);
    double[] angle = {0};
    swarm.wishes.put(1, (now, wish) -> wish.velocity(0, 0));
    swarm.wishes.put(
        0,
        (now, wish) -> {
          wish.velocity(-0.1 * Math.sin(angle[0]), 0.1 * Math.cos(angle[0]));
          angle[0] += 0.1 / 0.7 / 50;
        });
    swarm.start().runFor(1.5);
    double off = 0;
    while (angle[0] < 2 * Math.PI) {
      assertThat(swarm.metresDriven(0, 0.5) / 0.5).isCloseTo(0.1, within(0.01));
      off = Math.max(off, Math.abs(Swarms.distance(swarm.position(0), new double[2]) - 0.7));
    }
    System.out.printf("at most %.1f mm off the circle%n", 1000 * off);
    assertThat(off).isLessThan(0.03);
  }

  @Test
  void aHugeVelocityIsLimitedAndSlidesAlongTheFence() {
    FloorTrial swarm = alone("max_speed_m_s: 0.15", 0);
    swarm.wishes.put(0, (now, wish) -> wish.velocity(Double.POSITIVE_INFINITY, -Double.MAX_VALUE));

    assertThat(swarm.start().runFor(1.5).metresDriven(0, 1)).isBetween(0.12, 0.15);
    assertThat(swarm.runFor(6).metresDriven(0, 1)).isGreaterThan(0.08);
    assertThat(swarm.position(0)[0]).isGreaterThan(0.95);
    assertThat(swarm.leastInsideFence).isPositive();
  }

  @Test
  void aWishThatIsNanStopsTheRobotAndIsNamed() {
    FloorTrial swarm = alone("", 225).start().runFor(1);
    swarm.wishes.put(0, (now, wish) -> wish.place(Double.NaN, 0));

    assertThat(swarm.runFor(1).metresDriven(0, 1)).isZero();
    assertThat(swarm.trial.telemetry(0).actuation().state).isEqualTo(DriveState.TASK_FAILED);
    assertThat(swarm.trial.alerts.get(0).message()).contains("NaN as its wish");
  }

  @Test
  void aLawThatThrowsIsShownWithItsLine() {
    FloorTrial swarm = alone("", 225).start().runFor(0.5);
    swarm.wishes.put(0, (now, wish) -> wish.place(Integer.parseInt("far"), 0));

    assertThat(swarm.runFor(0.5).trial.alerts.get(0).message())
        .containsPattern("NumberFormatException.*\"far\".*WishTest.java:\\d+");
  }
}
