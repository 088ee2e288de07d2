package org.sbdc.station.report;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.sbdc.station.cli.RunException;
import org.sbdc.station.input.InputException;
import org.sbdc.station.input.Place;
import org.sbdc.station.results.RunResult;

/** The folder that {@code --out} names. */
public record RunFolder(Path path) {
  /** Makes the folder before the run, so that a bad one does not cost the run. */
  public static RunFolder create(Path path) {
    Place place = new Place(path.toString(), 0);
    try {
      Files.createDirectories(path);
    } catch (IOException e) {
      String cause =
          Files.exists(path) ? "this is a file, not a folder" : "this folder cannot be made";
      throw new InputException(place, cause, "give --out a folder that you can write to");
    }
    if (!Files.isWritable(path)) {
      throw new InputException(place, "you cannot write to this folder", "give --out another");
    }
    return new RunFolder(path);
  }

  public Path report() {
    return path.resolve("report.html");
  }

  /**
   * Writes the trajectory and the report of a run that kept its trajectory.
   *
   * @param command what repeats the run
   */
  public void write(RunResult result, String command) {
    try (Writer out = Files.newBufferedWriter(path.resolve("trajectory.csv"))) {
      TrajectoryCsv.write(result.scenario(), result.trajectory().orElseThrow(), out);
    } catch (IOException e) {
      throw new RunException("cannot write the results to " + path + ": " + e.getMessage(), e);
    }
    Report.write(List.of(new Report.Act(result.scenario().name(), result, command)), report());
  }
}
