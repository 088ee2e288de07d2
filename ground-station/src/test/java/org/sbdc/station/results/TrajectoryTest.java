package org.sbdc.station.results;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sbdc.mqtt.frames.Counters;
import org.sbdc.station.report.RunFolder;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.scenario.ScenarioReader;
import org.sbdc.station.scenario.Verdict;
import org.sbdc.station.theory.Theory;

class TrajectoryTest {
  private static final Scenario PAIR =
      ScenarioReader.read(
          "pair.yaml",
          "robots: [{id: a, start: [0, 0]}, {id: b, start: [1, 1]}]\nedges: [{between: [a, b]}]",
          1);

  @TempDir Path folder;

  /** A run that was taken over in round 10, with room for five more. */
  private static RunResult runTo(int lastRound) {
    Theory theory = Theory.of(PAIR);
    Trajectory trajectory = new Trajectory(2, 5);
    for (int round = 10; round <= lastRound; round++) {
      trajectory.add(round, new double[][] {{0.5, 0.5}, {0.5, 0.5}}, 0, Map.of());
    }
    return new RunResult(
        theory,
        Verdict.UNDECIDED,
        "",
        lastRound,
        0.1,
        theory.start(),
        1,
        0,
        0,
        0,
        false,
        Counters.ZERO,
        Map.of(),
        List.of(),
        0,
        1,
        Optional.of(trajectory));
  }

  @Test
  void itsRoomCountsEveryCoordinateOfEveryRobotAndTheStart() {
    assertThat(Trajectory.mostRounds(PAIR)).isEqualTo(12_499_999);
  }

  @Test
  void aRunThatJustFitsIsWhole() {
    assertThat(runTo(15).trajectoryCutShort()).isEmpty();
  }

  @Test
  void theReportOfARunThatWasTakenOverStillGivesTheRobotsStarts() throws IOException {
    RunFolder out = RunFolder.create(folder);

    out.write(runTo(12), "");

    assertThat(Files.readString(out.report())).contains("[\"a\",\"0, 0\",");
  }

  @Test
  void aLongerRunKeepsItsFirstRoundsAndItsReportSaysSo() throws IOException {
    RunFolder out = RunFolder.create(folder);

    out.write(runTo(1000), "");

    assertThat(Files.readAllLines(folder.resolve("trajectory.csv")))
        .hasSize(1 + 2 * 6)
        .endsWith("15,b,0.5,0.5");
    assertThat(Files.readString(out.report())).contains("end at round 15", "50,000,000 numbers");
  }
}
