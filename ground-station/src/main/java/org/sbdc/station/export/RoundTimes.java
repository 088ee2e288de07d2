package org.sbdc.station.export;

import java.util.Arrays;
import org.sbdc.station.timeline.Round;

/**
 * When each round of a run opened. Where robots wait for late frames, a round takes several ticks.
 */
final class RoundTimes {
  private final double rateHz;
  private long[] rounds = {Long.MIN_VALUE};
  private long[] waitedTicks = {0};
  private int size = 1;

  RoundTimes(double rateHz) {
    this.rateHz = rateHz;
  }

  void add(Round round) {
    long waited = round.steps().waited() ? round.steps().ticks() - round.number() : 0;
    if (waited > waitedTicks[size - 1]) {
      if (size == rounds.length) {
        rounds = Arrays.copyOf(rounds, 2 * size);
        waitedTicks = Arrays.copyOf(waitedTicks, 2 * size);
      }
      rounds[size] = round.number();
      waitedTicks[size++] = waited;
    }
  }

  /** The seconds from round 0. */
  double secondsAt(long round) {
    int found = Arrays.binarySearch(rounds, 0, size, round);
    return (double) (round + waitedTicks[found >= 0 ? found : -found - 2]) / rateHz;
  }
}
