package org.sbdc.station.scenario;

import java.util.List;
import org.sbdc.station.input.Fields;
import org.sbdc.station.input.TextFile;
import org.sbdc.station.input.Value;

/** What a robot's sensor reads: a step, a sine or a recording. */
final class SignalKeys {
  static final List<String> KEYS =
      List.of(
          "type",
          "at_s",
          "to",
          "amplitude",
          "period_s",
          "phase_deg",
          "file",
          "column",
          "from_s",
          "samples");

  private final Recordings recordings;

  enum Type {
    STEP,
    SINE,
    FILE
  }

  SignalKeys(TextFile file) {
    this.recordings = new Recordings(file);
  }

  Signal read(Value signal) {
    Fields any = signal.fields(KEYS);
    boolean recorded = any.get("file").isPresent() || any.get("samples").isPresent();
    Type type =
        recorded && any.get("type").isEmpty()
            ? Type.FILE
            : any.require("type", "step, sine or file").oneOf(Type.class);
    return switch (type) {
      case STEP -> step(signal.fields(List.of("type", "at_s", "to")));
      case SINE -> sine(signal.fields(List.of("type", "amplitude", "period_s", "phase_deg")));
      case FILE -> recorded(signal.fields(List.of("type", "file", "column", "from_s", "samples")));
    };
  }

  private static Signal step(Fields keys) {
    return new Signal.Step(
        keys.require("at_s", "2").between(0, 1e9), keys.require("to", "5").number());
  }

  private static Signal sine(Fields keys) {
    return new Signal.Sine(
        keys.require("amplitude", "1").number(),
        keys.require("period_s", "10").between(1e-9, 1e9),
        keys.get("phase_deg").map(Value::number).orElse(0.0));
  }

  private Signal recorded(Fields keys) {
    if (keys.get("samples").isEmpty()) {
      return recordings.inFile(
          keys.require("file", "readings.csv"), keys.get("column"), keys.get("from_s"));
    }
    keys.forbid(
        "not for a signal that lists its samples",
        "remove one of the two",
        "file",
        "column",
        "from_s");
    return recordings.listed(keys.require("samples", "[[0, 1.5], [0.1, 1.6]]"));
  }
}
