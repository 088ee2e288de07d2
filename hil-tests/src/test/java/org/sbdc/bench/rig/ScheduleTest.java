package org.sbdc.bench.rig;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;
import java.util.function.LongUnaryOperator;
import org.junit.jupiter.api.Test;
import org.sbdc.board.loop.Platform;

/** Rounds line up by messages alone. */
class ScheduleTest {
  private static Platform onClock(Platform platform, LongUnaryOperator skew) {
    LongSupplier clock = () -> skew.applyAsLong(platform.clock().getAsLong());
    return new Platform(clock, platform.background(), platform.latches(), platform.recorder());
  }

  @Test
  void crystalsFarApartLoseNoFrameWithTheStationGone() {
    CustomParts drifting =
        new CustomParts() {
          @Override
          public Platform platform(int robot, Platform platform) {
            // From −400 to +400 ppm, each from another origin: four periods apart after 100 s.
            return onClock(
                platform,
                nanos -> nanos + nanos / 5000 * (robot - 2) + (robot - 3) * 7_000_000_000_123L);
          }
        };
    Trial trial = new Trial(FiveRobots.with(), drifting, Optional.empty()).start().runTo(5);
    trial.rig.kill(CustomParts.STATION);
    trial.runFor(100);
    trial.rig.boot(CustomParts.STATION);
    trial.runFor(1);
    assertThat(trial.round()).isGreaterThan(5000);
    assertThat(trial.counters().lost()).isZero();
    trial.assertAllAt(FiveRobots.AVERAGE);
  }

  @Test
  void loopThatWakesLateSkipsAndCountsTheMissedPeriods() {
    AtomicLong jump = new AtomicLong();
    CustomParts stalling =
        new CustomParts() {
          @Override
          public Platform platform(int robot, Platform platform) {
            return onClock(platform, nanos -> nanos + jump.get());
          }
        };
    Trial trial =
        new Trial(FiveRobots.with("late_frames: skip"), stalling, Optional.empty())
            .start()
            .runTo(5);
    jump.set(3 * 20_000_000L);
    trial.rig.advance();
    assertThat(trial.telemetry(0).round()).isEqualTo(9);
    assertThat(trial.telemetry(0).used().round).isEqualTo(5);
    trial.runTo(300).assertAllAt(FiveRobots.AVERAGE);
    assertThat(trial.counters().overruns()).isEqualTo(5 * 3);
  }
}
