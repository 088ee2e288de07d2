package org.sbdc.bench.rig;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sbdc.bench.body.StillWorld;
import org.sbdc.mqtt.frames.Ability;
import org.sbdc.mqtt.frames.Kind;
import org.sbdc.mqtt.frames.Telemetry;
import org.sbdc.mqtt.frames.Topics;
import org.sbdc.station.fleet.Fleet;
import org.sbdc.station.manager.Listener;

class MixedFleetTest {
  private final Fleet fleet = ReleasedFleets.of(FiveRobots.with());
  private final OldFirmware old = new OldFirmware(fleet);
  private final Trial trial =
      new Trial(fleet, new StillWorld(fleet.scenario()), old, Optional.empty());

  @Test
  void onlyTheOldRobotGoesWithoutWhatConcernsTheStationAlone() {
    Set<Integer> reporting = new TreeSet<>();
    trial.rig.listen(
        new Listener() {
          @Override
          public void telemetry(int robot, Telemetry telemetry) {
            if (telemetry.sections().has(Ability.LINK_REPORT)) {
              reporting.add(robot);
            }
          }
        });
    old.robots.set(2);
    trial.start().runTo(600).assertAllAt(FiveRobots.AVERAGE);
    assertThat(reporting).containsExactly(0, 1, 3, 4);
    assertThat(trial.alertNames()).containsExactly("old_firmware 3");
    assertThat(trial.alerts.get(0).message()).contains("measuring the links", "Flash it");
  }

  @Test
  void onlyAnOldRobotAndItsNeighboursSendTheReleasedLayout() {
    Map<String, Byte> kinds = new TreeMap<>();
    trial
        .network
        .link("listener")
        .open(
            List.of(new Topics(fleet.id()).everyState()),
            (topic, frame) -> kinds.put(topic, frame[1]));
    old.robots.set(1);
    trial.start().runTo(20);
    assertThat(kinds.values()).containsExactly(layoutsWithOld(1));

    old.robots.clear();
    trial.rig.boot(1);
    trial.runTo(900).assertAllAt(FiveRobots.AVERAGE);
    assertThat(kinds.values()).containsOnly(Kind.COMPACT_STATE.code());
  }

  private Byte[] layoutsWithOld(int oldRobot) {
    return fleet.bundles().stream()
        .map(
            bundle ->
                bundle.number() == oldRobot
                        || bundle.neighbours().stream()
                            .anyMatch(other -> other.number() == oldRobot)
                    ? Kind.STATE
                    : Kind.COMPACT_STATE)
        .map(Kind::code)
        .toArray(Byte[]::new);
  }

  private boolean waits() {
    return trial.telemetry(0).sections().has(Ability.WAITING_ROUNDS);
  }

  @Test
  void runWaitsOnlyOnceTheLastOldRobotIsFlashed() {
    old.robots.set(2);
    trial.start().runTo(20);
    assertThat(waits()).isFalse();
    trial.controls().newRun();
    trial.runFor(1);
    old.robots.clear();
    trial.rig.boot(2);
    trial.runFor(1).controls().start();
    trial.runTo(600).assertAllAt(FiveRobots.AVERAGE);
    assertThat(waits()).isTrue();
  }

  @Test
  void oldRobotThatTurnsUpInMidRunStaysOutUntilANewRun() {
    trial.start().runTo(20);
    old.robots.set(4);
    trial.rig.boot(4);
    trial.runFor(5);
    assertThat(trial.alertNames()).contains("kept_out 5");
    assertThat(trial.view().robots().get(4).telemetry()).isEmpty();
    assertThat(trial.round()).isGreaterThan(100);

    trial.controls().newRun();
    trial.controls().start();
    trial.runTo(600).assertAllAt(FiveRobots.AVERAGE);
    assertThat(waits()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void rebootsOfRobotAndStationLeaveTheRunItsAbilities(boolean hasAnOldRobot) {
    old.robots.set(2, hasAnOldRobot);
    trial.start().runTo(20);
    old.robots.clear();
    trial.rig.boot(2);
    trial.runTo(60).rig.boot(CustomParts.STATION);
    trial.runTo(200).rig.boot(0);
    trial.runTo(900).assertAllAt(FiveRobots.AVERAGE);
    assertThat(waits()).isNotEqualTo(hasAnOldRobot);
  }
}
