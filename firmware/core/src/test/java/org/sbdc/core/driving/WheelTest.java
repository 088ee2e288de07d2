package org.sbdc.core.driving;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.sbdc.core.tasks.Settings;

class WheelTest {
  private static final double PERIOD = 0.05;
  private static final double LAG = 0.01;
  private static final double METRES_PER_COUNT = 1e-4;

  @Test
  void aQuickMotorThatKeepsReversingOnASlowTickIsNotStalled() {
    Wheel wheel =
        new Wheel(
            new Motors(
                Settings.NONE
                    .with("period_s", PERIOD)
                    .with("metres_per_count", METRES_PER_COUNT)
                    .with("axle_m", 0.05)
                    .with("top_speed_m_s", 0.12)
                    .with("lag_s", LAG)
                    .with("dead_band", 0)
                    .with("battery_low_v", 0),
                ""));
    double speed = 0;
    double metres = 0;
    for (int tick = 0; tick < 400; tick++) {
      wheel.read(Math.round(metres / METRES_PER_COUNT), true, PERIOD);
      assertThat(wheel.stalled()).as("tick %d", tick).isFalse();
      double target = 0.12 * wheel.drive(tick % 2 == 0 ? 0.11 : -0.06);
      double change = (target - speed) * (1 - Math.exp(-PERIOD / LAG));
      metres += target * PERIOD - change * LAG;
      speed += change;
    }
  }
}
