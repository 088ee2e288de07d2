package org.sbdc.bench.benchmarks;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Measures each figure beside its baseline. {@code hil-tests/benchmark} runs this. */
public final class Benchmarks {
  interface Row {
    void measure() throws Exception;
  }

  private Benchmarks() {}

  public static void main(String[] args) throws Exception {
    Map<String, Row> rows = new LinkedHashMap<>();
    rows.put("step", CoreStep::measure);
    rows.put("rounds", RoundRate::measure);
    rows.put("channel", ChannelRate::measure);
    rows.put("release", RoundRate::againstFirstRelease);
    rows.put("audit", AuditCost::measure);
    rows.put("analyze", Scaling::analyze);
    rows.put("design", Designs::measure);
    rows.put("worst", Designs::worstEdges);
    rows.put("vary", Grids::measure);
    rows.put("motion", Scaling::motion);
    rows.put("law", LawRate::measure);
    rows.put("scale", Scaling::robots);
    rows.put("lean", LeanRobot::measure);
    rows.put("board", BoardProcess::measure);
    List<String> wanted = args.length == 0 ? List.copyOf(rows.keySet()) : List.of(args);
    if (!rows.keySet().containsAll(wanted)) {
      System.err.println("usage: benchmark " + rows.keySet());
      System.exit(2);
    }
    for (String name : wanted) {
      rows.get(name).measure();
    }
    System.exit(0);
  }

  static void report(String what, double ours, double baseline, String unit) {
    System.out.printf(
        "%-58s %10.4g %-8s baseline %10.4g  ratio %7.3g%n",
        what, ours, unit, baseline, ours / baseline);
  }

  static double median(List<Double> values) {
    return values.stream().sorted().toList().get(values.size() / 2);
  }
}
