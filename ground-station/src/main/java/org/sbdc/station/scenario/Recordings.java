package org.sbdc.station.scenario;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sbdc.station.formats.SensorLog;
import org.sbdc.station.input.InputException;
import org.sbdc.station.input.Numerals;
import org.sbdc.station.input.Place;
import org.sbdc.station.input.TextFile;
import org.sbdc.station.input.Value;

/** Reads a scenario's recorded signals, from tables of seconds and values or from its own text. */
final class Recordings {
  private static final int MAX_MEBIBYTES = 16;

  /** This limit is for all robots together, because a fleet stores the samples in its scenario. */
  private static final int MAX_SAMPLES = 250_000;

  /** A log that starts later than this probably counts from its logger's boot. */
  private static final double LONG_WAIT_SECONDS = 30;

  private final TextFile scenario;
  private final List<Double> times = new ArrayList<>();
  private final List<Double> values = new ArrayList<>();
  private int samples;
  private String lastName = "";
  private @Nullable SensorLog lastLog;

  Recordings(TextFile scenario) {
    this.scenario = scenario;
  }

  Signal listed(Value list) {
    for (Value sample : list.list()) {
      List<Value> pair = sample.pair("[seconds, value]");
      add(pair.get(0).number(), pair.get(1).number(), sample.place());
    }
    return finish(list.place());
  }

  /** The origin is the log's time that plays in round 0. */
  Signal inFile(Value name, Optional<Value> column, Optional<Value> origin) {
    if (lastLog == null || !name.text().equals(lastName)) {
      lastName = name.text();
      lastLog = new SensorLog(scenario.sibling(name, MAX_MEBIBYTES), MAX_SAMPLES);
    }
    BigDecimal shift = BigDecimal.valueOf(origin.map(Value::number).orElse(0.0));
    lastLog.read(
        column,
        (time, value, place) ->
            add(BigDecimal.valueOf(time).subtract(shift).doubleValue(), value, place));
    if (origin.isEmpty() && !times.isEmpty() && times.get(0) > LONG_WAIT_SECONDS) {
      scenario.warn(
          name.place(),
          "the log starts at %1$s s, so nothing plays until then; add from_s: %1$s to play it at once, or from_s: 0 to wait"
              .formatted(Numerals.show(times.get(0))));
    }
    return finish(name.place());
  }

  private void add(double time, double value, Place place) {
    if (++samples > MAX_SAMPLES) {
      throw new InputException(
          place,
          "the signals together pass the limit of " + MAX_SAMPLES + " samples",
          "keep fewer of them");
    }
    if (!times.isEmpty() && time <= times.get(times.size() - 1)) {
      throw new InputException(
          place,
          "the time " + Numerals.show(time) + " is not after the one before it",
          "sort the samples by time, with one for each");
    }
    if (time > 1e9 || Math.abs(value) > 1e100) {
      throw new InputException(
          place,
          "a time past 1e9 or a value past 1e100",
          "count seconds from round 0, and use a larger unit");
    }
    times.add(time);
    values.add(value);
  }

  private Signal finish(Place place) {
    if (times.isEmpty()) {
      throw new InputException(
          place, "the signal has no samples", "give the seconds and a value for each");
    }
    Signal signal = new Signal.Recorded(List.copyOf(times), List.copyOf(values));
    times.clear();
    values.clear();
    return signal;
  }
}
