package org.sbdc.station.timeline;

import java.util.ArrayList;
import java.util.List;
import org.sbdc.core.Internal;
import org.sbdc.mqtt.frames.Telemetry;

/**
 * The details of a law's state, which follow the dimensions in each report, in evenly spaced
 * rounds. As a run grows the spacing doubles, so the samples take bounded room.
 */
@Internal
public final class DetailSamples {
  private static final int MOST_NUMBERS = 200_000;
  private static final int MOST_SAMPLES = 4_000;

  /**
   * One round.
   *
   * @param values by detail, and then by robot; NaN for a robot that does not count
   */
  @SuppressWarnings("ArrayRecordComponent") // Samples are never compared.
  public record Sample(long round, double[][] values) {}

  private final List<Sample> samples = new ArrayList<>();
  private long stride = 1;

  synchronized void add(Round round, Agreement agreement) {
    int robots = round.states().length;
    int dimensions = round.states()[0].length;
    int details = 0;
    for (Telemetry report : round.reports()) {
      details = report == null ? details : Math.max(details, report.state().length - dimensions);
    }
    if (details == 0 || round.number() % stride != 0) {
      return;
    }
    double[][] values = new double[details][robots];
    for (int robot = 0; robot < robots; robot++) {
      Telemetry report = round.reports()[robot];
      double[] state = report == null || !agreement.counts(robot) ? new double[0] : report.state();
      for (int detail = 0; detail < details; detail++) {
        values[detail][robot] =
            dimensions + detail < state.length ? state[dimensions + detail] : Double.NaN;
      }
    }
    samples.add(new Sample(round.number(), values));
    if (samples.size() > Math.min(MOST_SAMPLES, MOST_NUMBERS / robots / details)) {
      stride *= 2;
      samples.removeIf(sample -> sample.round % stride != 0);
    }
  }

  /** None for a task that reports no details. */
  public synchronized List<Sample> all() {
    return List.copyOf(samples);
  }
}
