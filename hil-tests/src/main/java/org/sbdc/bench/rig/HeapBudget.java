package org.sbdc.bench.rig;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.lang.management.MemoryUsage;
import java.util.Objects;
import org.sbdc.core.Internal;
import org.sbdc.station.cli.RunException;
import org.sbdc.station.input.InputException;
import org.sbdc.station.results.Trajectory;
import org.sbdc.station.scenario.Scenario;

/**
 * Holds a run of the bench against Java's heap. A heap that is nearly full does not fail at once:
 * the collector first keeps the processor busy for minutes.
 *
 * @param heapBytes the most that Java may use
 */
@Internal
public record HeapBudget(long heapBytes) {
  public static final HeapBudget OF_THIS_PROCESS = new HeapBudget(Runtime.getRuntime().maxMemory());

  // These were fitted to the live heap of rings and lattices with 1 to 16 numbers in a state.
  private static final double BASE_BYTES = 10e6;
  private static final double ROBOT_BYTES = 62_000;
  private static final double EDGE_BYTES = 6_000;
  private static final double EDGE_BYTES_PER_DIMENSION = 3_000;

  /** Past this share of the heap, the collector takes more time than the run. */
  private static final double USABLE_SHARE = 0.85;

  private static final double MEBIBYTE = 1 << 20;
  private static final double GIBIBYTE = 1 << 30;

  /**
   * Refuses a run that cannot fit.
   *
   * @throws InputException with the option that would let it run
   */
  public void check(Scenario scenario, BenchOptions options) {
    double needed = bytesFor(scenario, options);
    if (needed > USABLE_SHARE * heapBytes) {
      throw new InputException(
          scenario.place("robots"),
          "a bench of %,d robots and %,d edges needs about %,.0f MB of memory%s, and Java may use %,.0f MB"
              .formatted(
                  scenario.robots().size(),
                  scenario.edges().size(),
                  needed / USABLE_SHARE / MEBIBYTE,
                  trajectoryBytes(scenario, options) > needed / 2
                      ? " for the rounds that --out keeps"
                      : "",
                  heapBytes / MEBIBYTE),
          allowMore(needed) + ", or use 'sbdc predict', which runs no firmware");
    }
  }

  /** How many such runs fit side by side. It is at least 1. */
  public int runsAtOnce(Scenario scenario, BenchOptions options) {
    return (int) Math.max(1, USABLE_SHARE * heapBytes / bytesFor(scenario, options));
  }

  /** Ends a run that has filled the heap after all, as one with no set length can. */
  void checkRoomLeft(long round) {
    Runtime runtime = Runtime.getRuntime();
    double usable = USABLE_SHARE * heapBytes;
    if (runtime.totalMemory() - runtime.freeMemory() > usable && liveBytes() > usable) {
      throw new RunException(
          "the bench has filled its %,.0f MB of memory in round %d. Fix: %s, or run fewer rounds."
              .formatted(heapBytes / MEBIBYTE, round, allowMore((double) heapBytes)));
    }
  }

  /** What was left after the latest collections. */
  private static long liveBytes() {
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .filter(pool -> pool.getType() == MemoryType.HEAP)
        .map(MemoryPoolMXBean::getCollectionUsage)
        .filter(Objects::nonNull)
        .mapToLong(MemoryUsage::getUsed)
        .sum();
  }

  private static double bytesFor(Scenario scenario, BenchOptions options) {
    return BASE_BYTES
        + ROBOT_BYTES * scenario.robots().size()
        + (EDGE_BYTES + EDGE_BYTES_PER_DIMENSION * scenario.dimensions()) * scenario.edges().size()
        + trajectoryBytes(scenario, options);
  }

  private static double trajectoryBytes(Scenario scenario, BenchOptions options) {
    long rounds = options.rounds().orElse(scenario.rounds().orElse(0));
    boolean keptWhole = options.keepTrajectory() && rounds <= Trajectory.mostRounds(scenario);
    return keptWhole
        ? (double) Double.BYTES * rounds * scenario.robots().size() * scenario.dimensions()
        : 0;
  }

  private static String allowMore(double bytes) {
    return "allow more with SBDC_JAVA_OPTS=-Xmx%.0fg".formatted(Math.ceil(2 * bytes / GIBIBYTE));
  }
}
