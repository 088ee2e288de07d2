package org.sbdc.bench.rig;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sbdc.mqtt.frames.Topics;
import org.sbdc.station.manager.SwarmView;
import org.sbdc.station.scenario.ScenarioReader;

/** What robots put on the air, and when. */
class PacingTest {
  private static final String RING =
      """
      robots: {a: -3, b: 1, c: 8, d: 10, e: 0, f: 2}
      edges: ring
      """;

  private final AtomicInteger frames = new AtomicInteger();

  private Trial trial(String more) {
    Trial trial = new Trial(ScenarioReader.read("ring.yaml", RING + more, 1));
    trial
        .network
        .link("listener")
        .open(
            List.of(new Topics(trial.fleet.id()).everyState()),
            (topic, frame) -> frames.incrementAndGet());
    return trial;
  }

  @Test
  void delayAloneCostsOneFrameARoundAndIsNotCountedAsLoss() {
    Trial trial = trial("network: {delay_ms: 100}").start().runTo(10);
    frames.set(0);
    trial.runTo(60);

    assertThat(frames).hasValue(6 * 50);
    assertThat(trial.counters().lost()).isZero();
  }

  @Test
  void lossIsRepairedEarly() {
    Trial trial = trial("network: {delay_ms: 100, loss: 0.3}").start().runTo(0);
    long firstTick = trial.rig.manager().tick();
    trial.runTo(100);

    assertThat(trial.rig.manager().tick() - firstTick).isLessThanOrEqualTo(9 * 100);
    assertThat(trial.alerts).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"{packet_us: 15000}", "{packet_us: 5000, loss: 0.3}"})
  void aChannelThatIsFullSlowsTheRoundsAndBreaksNothing(String network) {
    Trial trial = trial("network: " + network).start().runTo(30);

    assertThat(trial.alerts).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"late_frames: wait", "late_frames: skip", "patience_s: 0.05"})
  void noPileOfOldFramesHoldsUpAStop(String mode) {
    Trial trial = trial(mode + "\nnetwork: {packet_us: 3000}").start().runTo(0).runFor(8);
    trial.controls().stop();
    trial.runFor(0.5);

    assertThat(trial.view().robots()).allMatch(SwarmView.RobotView::acknowledged);
  }
}
