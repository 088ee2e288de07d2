package org.sbdc.bench.body;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SimulatedChassisTest {
  private final Floor floor =
      new Floor(
          Swarms.rendezvous(1, List.of(new double[] {0, 0}, new double[] {0, 9})).robots(), 1);
  private final SimulatedChassis body = floor.body(0);

  @Test
  void anEffortInsideTheDeadBandMovesNothing() {
    body.drive(0.1, -0.1);
    floor.advanceTo(1_000_000_000);
    assertThat(List.of(body.leftCounts(), body.rightCounts())).containsOnly(0L);
  }

  @Test
  void aWheelLagsItsEffortAndTheBodyItsWheels() {
    body.drive(1, 1);
    floor.advanceTo(80_000_000);
    double metresPerCount = body.chassis().metresPerCount();
    // After one time constant τ, a first-order lag has covered v·τ/e.
    assertThat(body.leftCounts() * metresPerCount)
        .isCloseTo(0.6 * 0.08 / Math.E, withinPercentage(15));
    floor.advanceTo(500_000_000);
    double counted = (body.leftCounts() + body.rightCounts()) * metresPerCount / 2;
    assertThat(Math.hypot(body.xMetres(), body.yMetres()))
        .isBetween(0.97 * counted, 0.999 * counted);
  }

  @Test
  void aRangeSensorSeesTheSurfaceInItsBeamOnly() {
    body.place(0, 0, 0);
    double bearing = Math.toRadians(50);
    floor.body(1).place(0.5 * Math.cos(bearing), 0.5 * Math.sin(bearing), 0);
    for (int sensor = 0; sensor < 7; sensor++) {
      if (sensor == 1) {
        assertThat(body.rangeMetres(sensor)).isCloseTo(0.5 - 2 * 0.05, within(0.015));
      } else {
        assertThat(body.rangeMetres(sensor)).isInfinite();
      }
    }
  }

  @Test
  void aBodyAtTheEndOfASensorsReachIsSeenAnywhereOnTheFloor() {
    SplittableRandom random = new SplittableRandom(1);
    for (int time = 1; time <= 200; time++) {
      double x = random.nextDouble(-5, 5);
      double y = random.nextDouble(-5, 5);
      double heading = random.nextDouble(-Math.PI, Math.PI);
      floor.advanceTo(time);
      body.place(x, y, heading);
      floor.body(1).place(x + 1.29 * Math.cos(heading), y + 1.29 * Math.sin(heading), 0);
      assertThat(body.rangeMetres(3)).isCloseTo(1.19, within(0.06));
    }
  }

  @Test
  void aBodyLooksOnlyAtThoseNearIt() {
    Floor row =
        new Floor(
            Swarms.rendezvous(
                    1, IntStream.range(0, 100).mapToObj(x -> new double[] {x, 0}).toList())
                .robots(),
            1);
    List<Double> near = new ArrayList<>();
    row.forEachNear(row.body(50), other -> near.add(other.xMetres()));
    assertThat(near).contains(49.0, 51.0).hasSizeLessThan(6);
  }
}
