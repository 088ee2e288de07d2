package org.sbdc.bench.replay;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.sbdc.bench.Ran;
import org.sbdc.mqtt.bundle.Bundle;
import org.sbdc.mqtt.bundle.BundleFile;
import org.sbdc.station.fleet.Fleet;
import org.sbdc.station.fleet.Fleets;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.scenario.ScenarioReader;
import org.sbdc.station.scenario.TaskSpec;
import org.sbdc.station.theory.Theory;

/** Every release must open the files of those before it. */
class FixturesTest {
  private static final Path FIXTURES = Path.of("src/test/resources/fixtures");

  static List<Path> releases() throws IOException {
    return foldersIn(FIXTURES);
  }

  private static List<Path> foldersIn(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.filter(Files::isDirectory).toList();
    }
  }

  @ParameterizedTest
  @MethodSource("releases")
  void theScenarioMeansWhatItDid(Path release) {
    Scenario scenario = ScenarioReader.read(release.resolve("scenario.yaml"), 1);
    Theory.of(scenario).check();
    assertThat(scenario.task())
        .isEqualTo(
            new TaskSpec.Motion(
                true, 0.15, 0.4, Optional.of(new TaskSpec.Fence(-2, 2, -2, 2)), true));
    assertThat(scenario.robots())
        .extracting(robot -> robot.id())
        .containsExactly("1", "Zoë", "007");
    assertThat(scenario.edges()).extracting(edge -> edge.weight()).containsExactly(2.0, 1.5, 1.0);
    assertThat(scenario.attacks())
        .extracting(attack -> attack.untilRound())
        .containsExactly(30L, 25L);
    assertThat(scenario.loss()).isEqualTo(0.1);
  }

  @ParameterizedTest
  @MethodSource("releases")
  void theStationStillAcceptsEveryFlashedBundle(Path release) throws IOException {
    Fleet fleet = Fleets.open(release.resolve("fleet"));
    assertThat(fleet.credentials()).isPresent();
    List<Path> robots = foldersIn(release.resolve("fleet/robots"));
    assertThat(robots).hasSameSizeAs(fleet.bundles());
    for (Path robot : robots) {
      Bundle flashed = BundleFile.read(robot);
      Bundle expected = fleet.bundles().get(flashed.number());
      assertThat(flashed.fingerprint()).isEqualTo(expected.fingerprint());
      assertThat(flashed.stationKey()).isEqualTo(expected.stationKey());
      assertThat(flashed.credentials()).isPresent();
    }
  }

  /** A later control law may steer otherwise, but it must hear and measure what this one did. */
  @ParameterizedTest
  @CsvSource({"0.1, 201, 44", "a6da2ec, 510, 214"})
  void theRecordingReplaysToItsEnd(String release, int steps, int lost) {
    Ran replay = Ran.sbdc("replay", FIXTURES.resolve(release), "--json");
    assertThat(replay.out())
        .as(replay.err())
        .contains(
            "\"ending\":\"whole\"",
            "\"law_changed\":\"An earlier release made this recording, and the body",
            "\"rounds\":60",
            "\"steps\":" + steps,
            "\"lost\":" + lost,
            "\"1\":[0.30",
            "\"007\":[-0.14");
  }

  @Test
  void aFieldRunWithEventsReplaysAndMatchesWhatItsStationHeard() {
    Ran replay = Ran.sbdc("replay", FIXTURES.resolve("a6da2ec/field"), "--json");
    assertThat(replay.out())
        .as(replay.err())
        .contains(
            "\"exact\":true",
            "\"law_changed\":null",
            "\"rounds\":40",
            "\"a\":[4.0]",
            "\"reports_checked\":132");
  }
}
