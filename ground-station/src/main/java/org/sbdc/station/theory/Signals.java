package org.sbdc.station.theory;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.sbdc.core.Internal;
import org.sbdc.station.scenario.Robot;
import org.sbdc.station.scenario.Signal;

/**
 * The signals that drive a task. They run on the rounds' clock: round k is at k/rate_hz seconds.
 */
@Internal
public record Signals(List<Robot> robots, double rateHz) {
  private static final int PERIODS_SHOWN = 3;

  /** The times at which a signal jumps. */
  public static List<Double> jumps(Signal signal) {
    if (signal instanceof Signal.Step step) {
      return List.of(step.atSeconds());
    }
    return signal instanceof Signal.Recorded recorded ? recorded.times() : List.of();
  }

  private Stream<Signal> all() {
    return robots.stream().flatMap(robot -> robot.signal().stream());
  }

  public double[][] at(double seconds) {
    return robots.stream().map(robot -> robot.sensed(seconds)).toArray(double[][]::new);
  }

  public boolean areKnown() {
    return all().noneMatch(signal -> signal instanceof Signal.Measured);
  }

  public boolean haveSine() {
    return all().anyMatch(signal -> signal instanceof Signal.Sine);
  }

  /** The signals' values at the end of a run. It is empty for a sine or a real sensor. */
  public Optional<double[][]> last(OptionalLong rounds) {
    return haveSine() || !areKnown()
        ? Optional.empty()
        : Optional.of(at(rounds.orElse(Long.MAX_VALUE) / rateHz));
  }

  /** The round by which every signal has made its last jump, and every sine three periods. */
  public long lastEvent() {
    double seconds =
        all()
            .flatMap(
                signal ->
                    signal instanceof Signal.Sine sine
                        ? Stream.of(PERIODS_SHOWN * sine.periodSeconds())
                        : jumps(signal).stream())
            .reduce(0.0, Math::max);
    return (long) Math.min(1e15, Math.ceil(seconds * rateHz));
  }

  /** The distance from the lowest value that any signal takes to the highest. */
  public double range() {
    DoubleSummaryStatistics inputs = new DoubleSummaryStatistics();
    for (Robot robot : robots) {
      Signal signal = robot.signal().orElse(null);
      for (double value : robot.start()) {
        double swing = signal instanceof Signal.Sine sine ? sine.amplitude() : 0;
        inputs.accept(value + swing);
        inputs.accept(value - swing);
        if (signal != null) {
          jumps(signal).forEach(seconds -> inputs.accept(signal.at(seconds, value)));
        }
      }
    }
    return inputs.getMax() - inputs.getMin();
  }
}
