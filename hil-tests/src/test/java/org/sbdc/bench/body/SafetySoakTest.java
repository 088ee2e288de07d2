package org.sbdc.bench.body;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** {@code -Dseeds=7} or {@code -Dseeds=1-2000} picks other seeds. */
class SafetySoakTest {
  @Test
  void theKeepOutTheFenceAndTheObstaclesHold() {
    String[] range = System.getProperty("seeds", "1-6").split("-", 2);
    soak(Long.parseLong(range[0]), Long.parseLong(range[range.length - 1]));
  }

  @Test
  @Tag("slow")
  void theyHoldForTheRestOfTwoHundredSeeds() {
    soak(7, 200);
  }

  private static void soak(long first, long last) {
    List<String> failures = new ArrayList<>();
    long promised = 0;
    double metres = 0;
    for (long seed = first; seed <= last; seed++) {
      SafetySoak soak = new SafetySoak(seed);
      List<String> broken = soak.run();
      promised += soak.isPromised() ? 1 : 0;
      metres += soak.drivenMetres();
      if (!broken.isEmpty()) {
        failures.add("seed " + seed + ": " + broken);
      }
      if (!broken.isEmpty() || first == last) {
        System.out.printf("seed %d: %s%n%s%n", seed, broken, soak.story());
      }
    }
    long seeds = last - first + 1;
    System.out.printf(
        "seeds %d-%d: %d failed, %d with the keep-out promised, %.0f m driven%n",
        first, last, failures.size(), promised, metres);
    assertThat(failures).isEmpty();
    if (seeds >= 10) {
      assertThat(2 * promised).as("twice the runs with a promise").isGreaterThan(seeds);
      assertThat(metres).as("metres driven").isGreaterThan((double) seeds);
    }
  }
}
