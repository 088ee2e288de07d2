package org.sbdc.bench.body;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.LongConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sbdc.bench.pins.MockBoard;
import org.sbdc.bench.pins.VirtualTimers;
import org.sbdc.board.cli.Calibration;
import org.sbdc.board.drivers.Hardware;
import org.sbdc.mqtt.wiring.Wiring;
import org.sbdc.station.chassis.Chassis;
import org.sbdc.station.scenario.Scenario;

/** The real drivers on mock pins, with the bench's seeded wheels behind them. */
class CalibrationTest {
  private long nanos;
  private SimulatedChassis body;

  /** The robot is soldered as the keys say, and its firmware knows only the type. */
  private List<Calibration.Wheel> calibrate(String type, String keys, long seed) {
    return onTheBench(
        type,
        keys,
        seed,
        calibration ->
            calibration.measure(
                side -> (side.equals("left") ? body.leftCounts() : body.rightCounts()) > 0));
  }

  private <T> T onTheBench(String type, String keys, long seed, Function<Calibration, T> work) {
    Scenario scenario =
        Swarms.rendezvous(
            1,
            List.of(new double[] {0, 0}, new double[] {9, 0}),
            "chassis: {type: %s, range: {count: 0}, %s}".formatted(type, keys));
    Floor floor = new Floor(scenario.robots(), seed);
    body = floor.body(0);
    Wiring believed = Wiring.of(Map.of("type", type, "range.count", "0"), true);
    VirtualTimers timers = new VirtualTimers(() -> nanos);
    try (MockBoard board =
            new MockBoard(
                Wiring.of(scenario.robots().get(0).hardware(), true), sensor -> 1, () -> nanos);
        Hardware hardware = Hardware.open(believed, new double[2], board, timers)) {
      LongConsumer sleep =
          wait -> {
            body.drive(board.effort(0), board.effort(1));
            nanos += wait;
            floor.advanceTo(nanos);
            board.turnTo(0, body.leftCounts());
            board.turnTo(1, body.rightCounts());
            timers.runDueJobs();
          };
      try {
        return work.apply(new Calibration(hardware, hardware, believed, 2, () -> nanos, sleep));
      } finally {
        assertThat(new double[] {board.effort(0), board.effort(1)}).containsOnly(0);
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "h-bridge | | 1",
        "h-bridge | lag_s: 0.4, dead_band: 0.6, top_speed_m_s: 0.2 | 2",
        "h-bridge | lag_s: 0.02, dead_band: 0.05, top_speed_m_s: 1.5 | 3",
        "motor-hat | | 4",
        "pi-puck | | 5"
      })
  void findsEachSeededWheelWithinATenth(String type, String keys, long seed) {
    List<Calibration.Wheel> found = calibrate(type, keys == null ? "" : keys, seed);
    for (int index = 0; index < 2; index++) {
      SimulatedWheel wheel = index == 0 ? body.left : body.right;
      assertThat(found.get(index).topSpeedMetresPerSecond())
          .isCloseTo(wheel.topSpeed, withinPercentage(10));
      assertThat(found.get(index).lagSeconds()).isCloseTo(wheel.lagSeconds, withinPercentage(10));
      assertThat(found.get(index).deadBand())
          .isCloseTo(wheel.deadBand, within(Math.max(0.002, wheel.deadBand / 10)));
    }
  }

  @ParameterizedTest
  @CsvSource({"false, false", "true, false", "false, true", "true, true"})
  void tellsAReversedMotorFromAReversedEncoderInKeysThatAScenarioTakes(
      boolean motor, boolean encoder) {
    String wires =
        "left: {reverse_motor: %b, reverse_encoder: %b}, right: {reverse_motor: %b, reverse_encoder: %b}"
            .formatted(motor, encoder, encoder, !motor);
    List<Calibration.Wheel> found = calibrate("h-bridge", wires, 1);
    String keys = Calibration.keys(found.get(0), found.get(1));

    assertThat(keys).endsWith(wires + "}");
    Scenario pasted = Swarms.rendezvous(1, List.of(new double[] {0, 0}, new double[] {9, 0}), keys);
    assertThat(Chassis.of(pasted.robots().get(0)).lagSeconds())
        .isCloseTo(Math.max(body.left.lagSeconds, body.right.lagSeconds), withinPercentage(10));
  }

  /** The user counts the wheel's turns to the nearest quarter. */
  private long countTurns(int trueCountsPerTurn) {
    return onTheBench(
        "gopigo3",
        "counts_per_turn: " + trueCountsPerTurn,
        1,
        calibration -> {
          calibration.checkCountsPerTurn(
              () -> OptionalDouble.of(Math.rint(4.0 * body.leftCounts() / trueCountsPerTurn) / 4));
          return body.leftCounts();
        });
  }

  @Test
  void aGoPiGoWithSixteenTickMotorsIsFoundOutByItsTurns() {
    assertThat(countTurns(720)).isCloseTo(4 * 720L, withinPercentage(5));
    assertThatThrownBy(() -> countTurns(1920))
        .hasMessageMatching(
            "a wheel's turn has about 19\\d\\d counts, and not 720.*counts_per_turn.*");
  }

  @Test
  void aWheelThatDoesNotTurnIsNamed() {
    assertThatThrownBy(() -> calibrate("motor-hat", "right: {port: 3}", 1))
        .hasMessageContaining("the right encoder did not count");
  }
}
