package org.sbdc.station.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sbdc.core.Internal;

/** One plot of a page. A value that is not finite breaks a line. */
public final class Plot {
  private final String title;
  private final Axis across;
  private final Axis up;
  private final List<Map<String, Object>> series = new ArrayList<>();
  private final List<Map<String, Object>> bands = new ArrayList<>();
  private String note = "";

  private static final class Axis {
    final List<Map<String, Object>> rules = new ArrayList<>();
    final Map<String, Object> data = new HashMap<>();

    Axis(String label) {
      data.put("label", label);
      data.put("rules", rules);
    }

    void mark(double value, String label) {
      if (Double.isFinite(value)) {
        rules.add(Map.of("value", value, "label", label));
      }
    }
  }

  public Plot(String title, String xLabel, String yLabel) {
    this.title = title;
    across = new Axis(xLabel);
    up = new Axis(yLabel);
  }

  public Plot logX() {
    across.data.put("log", true);
    return this;
  }

  public Plot logY() {
    up.data.put("log", true);
    return this;
  }

  public Plot line(String label, double[] xs, double[] ys) {
    return add(Map.of("label", label, "style", "line"), xs, ys);
  }

  /** A line for what was predicted or fitted. */
  public Plot dashed(String label, double[] xs, double[] ys) {
    return add(Map.of("label", label, "style", "dashed"), xs, ys);
  }

  public Plot points(String label, double[] xs, double[] ys) {
    return add(Map.of("label", label, "style", "points"), xs, ys);
  }

  public Plot markX(double x, String label) {
    across.mark(x, label);
    return this;
  }

  public Plot markY(double y, String label) {
    up.mark(y, label);
    return this;
  }

  /** Shades a range in the colour of harm. */
  public Plot band(double fromX, double toX, String label) {
    bands.add(
        Map.of(
            "from", Math.max(fromX, -Double.MAX_VALUE),
            "to", Math.min(toX, Double.MAX_VALUE),
            "label", label));
    return this;
  }

  /** A caption under the plot. */
  public Plot note(String caption) {
    note = caption;
    return this;
  }

  /** Shows at least a range across, with a named lane at each of y = 0, −1, −2 and so on. */
  @Internal
  public Plot lanes(List<String> names, double fromX, double toX) {
    up.data.put("lanes", names);
    across.data.put("include", List.of(fromX, toX));
    return this;
  }

  Plot add(Map<String, Object> look, double[] xs, double[] ys) {
    if (xs.length != ys.length) {
      throw new IllegalArgumentException(xs.length + " x values, but " + ys.length + " y values");
    }
    Map<String, Object> added = new HashMap<>(look);
    added.put("x", Base64Doubles.of(xs));
    added.put("y", Base64Doubles.of(ys));
    series.add(added);
    return this;
  }

  Map<String, Object> data() {
    return Map.of(
        "title",
        title,
        "note",
        note,
        "x",
        across.data,
        "y",
        up.data,
        "series",
        series,
        "bands",
        bands);
  }
}
