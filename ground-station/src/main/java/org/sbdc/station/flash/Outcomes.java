package org.sbdc.station.flash;

import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sbdc.core.Internal;
import org.sbdc.station.cli.Json;
import org.sbdc.station.cli.Table;
import org.sbdc.station.flash.Outcome.Status;

/** The result for each robot, for a person or for a script. */
@Internal
public record Outcomes(List<Outcome> robots) {
  /** Prints them, with this advice if some failed, and returns the exit status. */
  public int publish(PrintWriter out, boolean json, String advice) {
    if (json) {
      printJson(out);
    } else {
      print(out, advice);
    }
    return failures() == 0 ? 0 : 1;
  }

  private long failures() {
    return robots.stream().filter(outcome -> outcome.status() == Status.FAILED).count();
  }

  private void printJson(PrintWriter out) {
    Map<String, Object> result = new LinkedHashMap<>();
    result.put("failed", failures());
    result.put("robots", robots.stream().map(Outcomes::asJson).toList());
    Json.print(out, result);
  }

  private static Map<String, Object> asJson(Outcome outcome) {
    Map<String, Object> row = new LinkedHashMap<>();
    row.put("id", outcome.target().id());
    row.put("host", outcome.target().robot().host());
    row.put("result", outcome.status());
    row.put("detail", outcome.detail());
    row.put("warnings", outcome.warnings());
    return row;
  }

  private void print(PrintWriter out, String advice) {
    Table table = new Table("robot", "host", "result", "");
    for (Outcome outcome : robots) {
      Target target = outcome.target();
      table.row(
          target.id(),
          target.robot().host().orElse("-"),
          outcome.status().words(),
          outcome.detail());
    }
    table.print(out);
    for (Outcome outcome : robots) {
      for (String warning : outcome.warnings()) {
        out.printf("warning: robot %s: %s%n", outcome.target().id(), warning);
      }
    }
    if (failures() > 0) {
      out.printf("%n%d of %d failed. %s%n", failures(), robots.size(), advice);
    }
  }
}
