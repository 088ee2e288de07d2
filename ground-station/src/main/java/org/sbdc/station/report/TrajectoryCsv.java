package org.sbdc.station.report;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.sbdc.station.results.Trajectory;
import org.sbdc.station.scenario.Scenario;

/** Writes {@code trajectory.csv}. */
final class TrajectoryCsv {
  private TrajectoryCsv() {}

  static void write(Scenario scenario, Trajectory trajectory, Writer out) throws IOException {
    out.write("round,robot");
    for (int d = 1; d <= trajectory.dimensions(); d++) {
      out.write(",x" + d);
    }
    out.write('\n');
    List<String> ids =
        scenario.robots().stream().map(robot -> CsvCells.quoted(robot.id())).toList();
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
}
