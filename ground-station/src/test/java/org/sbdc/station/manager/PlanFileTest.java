package org.sbdc.station.manager;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sbdc.mqtt.bundle.Bundle;
import org.sbdc.station.fleet.Fleets;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.scenario.ScenarioReader;

class PlanFileTest {
  private static final Scenario PAIR = ScenarioReader.read("pair.txt", "a b", 1);
  private static final Scenario PATH = ScenarioReader.read("path.txt", "a b\nb c", 1);

  @TempDir Path folder;

  private PlanFile fileOf(Scenario scenario) {
    List<Bundle> bundles = Fleets.ephemeral(scenario, "memory").bundles();
    return new PlanFile(folder.resolve("plan.txt"), bundles);
  }

  @Test
  void aRevokedRobotStaysRevokedThoughTheStationRanWithoutItMeanwhile() throws IOException {
    Plan before = new Plan(PATH);
    before.revoked.set(2);
    fileOf(PATH).save(before);

    Plan meanwhile = new Plan(PAIR);
    PlanFile file = fileOf(PAIR);
    file.load(meanwhile);
    file.save(meanwhile);

    Plan after = new Plan(PATH);
    fileOf(PATH).load(after);
    assertThat(meanwhile.revoked.stream()).isEmpty();
    assertThat(after.revoked.stream()).containsExactly(2);
  }
}
