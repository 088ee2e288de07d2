package org.sbdc.bench.rig;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sbdc.station.cli.RunException;
import org.sbdc.station.input.InputException;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.scenario.ScenarioReader;

class HeapBudgetTest {
  private static final BenchOptions MEMORY = BenchOptions.on(BenchOptions.MEMORY);
  private static final long MEBIBYTE = 1 << 20;

  private static Scenario ring(int robots) {
    String edges =
        IntStream.range(0, robots)
            .mapToObj(robot -> robot + " " + (robot + 1) % robots)
            .collect(Collectors.joining("\n"));
    return ScenarioReader.read("ring.txt", edges, 1);
  }

  @Test
  void aSwarmTooLargeForTheHeapIsRefusedWithAHeapThatHoldsIt() {
    Scenario swarm = ring(10_000);
    assertThatThrownBy(() -> new HeapBudget(512 * MEBIBYTE).check(swarm, MEMORY))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("10,000 robots", "512 MB", "SBDC_JAVA_OPTS=-Xmx2g");
    HeapBudget advised = new HeapBudget(2048 * MEBIBYTE);
    advised.check(swarm, MEMORY);
    assertThat(advised.runsAtOnce(swarm, MEMORY)).isBetween(2, 4);
  }

  @Test
  void aHeapThatHasFilledEndsTheRunWithTheFix() {
    System.gc();
    assertThatThrownBy(() -> new HeapBudget(1024).checkRoomLeft(7))
        .isInstanceOf(RunException.class)
        .hasMessageContainingAll("round 7", "-Xmx1g");
  }
}
