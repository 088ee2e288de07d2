package org.sbdc.station.report;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.sbdc.station.results.Trajectory;
import org.sbdc.station.scenario.Scenario;

/** Writes {@code trajectory.csv}. */
final class TrajectoryCsv {
  private static final Pattern FORMULA =
      Pattern.compile("\\s*[=+\\-@].*|[\\t\\r].*", Pattern.DOTALL);
  private static final Pattern NUMBER = Pattern.compile("-\\d+(\\.\\d+)?");

  private TrajectoryCsv() {}

  static void write(Scenario scenario, Trajectory trajectory, Writer out) throws IOException {
    out.write("round,robot");
    for (int d = 1; d <= trajectory.dimensions(); d++) {
      out.write(",x" + d);
    }
    out.write('\n');
    List<String> ids = scenario.robots().stream().map(robot -> cell(robot.id())).toList();
    for (long round = trajectory.firstRound(); round <= trajectory.lastRound(); round++) {
      double[][] states = trajectory.states(round);
      for (int robot = 0; robot < states.length; robot++) {
        StringBuilder line = new StringBuilder().append(round).append(',').append(ids.get(robot));
        for (double value : states[robot]) {
          line.append(',').append(value);
        }
        out.append(line.append('\n'));
      }
    }
  }

  /** A spreadsheet would run an id that looks like a formula, unless an apostrophe comes first. */
  private static String cell(String id) {
    boolean formula = FORMULA.matcher(id).matches() && !NUMBER.matcher(id).matches();
    return CSVFormat.RFC4180.format(formula ? "'" + id : id);
  }
}
