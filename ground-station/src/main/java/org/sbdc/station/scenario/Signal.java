package org.sbdc.station.scenario;

import java.util.Collections;
import java.util.List;

/** A sensor reading over time. */
public sealed interface Signal {
  double at(double seconds, double start);

  /** The start, and another value from some time on. */
  record Step(double atSeconds, double to) implements Signal {
    @Override
    public double at(double seconds, double start) {
      return seconds < atSeconds ? start : to;
    }
  }

  /** A real sensor, whose readings only its robot knows. The start stands in for them. */
  record Measured() implements Signal {
    @Override
    public double at(double seconds, double start) {
      return start;
    }
  }

  /** A sine around the start. */
  record Sine(double amplitude, double periodSeconds, double phaseDegrees) implements Signal {
    @Override
    public double at(double seconds, double start) {
      return start
          + amplitude
              * Math.sin(2 * Math.PI * seconds / periodSeconds + Math.toRadians(phaseDegrees));
    }
  }

  /** Samples at rising times, each held until the next. Before the first, the start. */
  record Recorded(List<Double> times, List<Double> values) implements Signal {
    @Override
    public double at(double seconds, double start) {
      int found = Collections.binarySearch(times, seconds);
      int index = found >= 0 ? found : -found - 2;
      return index < 0 ? start : values.get(index);
    }
  }
}
