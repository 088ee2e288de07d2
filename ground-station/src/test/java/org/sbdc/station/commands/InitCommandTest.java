package org.sbdc.station.commands;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sbdc.station.cli.Sbdc;
import org.sbdc.station.scenario.ScenarioReader;

class InitCommandTest {
  @TempDir Path folder;
  private final StringWriter err = new StringWriter();

  private int init(Path file) {
    return Sbdc.run(new String[] {"init", file.toString()}, new StringWriter(), err);
  }

  @Test
  void theScenarioReadsAsItIsAndWithItsAttackTurnedOn() throws IOException {
    Path file = folder.resolve("lab.yaml");
    assertThat(init(file)).isZero();
    assertThat(ScenarioReader.read(file, 1).attacks()).isEmpty();

    String attacked = Files.readString(file).replaceAll("(?m)^# (attacks:|  - )", "$1");
    assertThat(ScenarioReader.read("lab.yaml", attacked, 1).attacks()).hasSize(1);
  }

  @Test
  void aFileIsNeverOverwritten() throws IOException {
    Path file = Files.writeString(folder.resolve("lab.yaml"), "mine");

    assertThat(init(file)).isEqualTo(2);
    assertThat(init(folder.resolve("none/lab.yaml"))).isEqualTo(2);
    assertThat(file).hasContent("mine");
    assertThat(err.toString()).contains("exists already", "check that its folder exists");
  }
}
