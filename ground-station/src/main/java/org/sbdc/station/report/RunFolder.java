package org.sbdc.station.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.sbdc.core.Internal;
import org.sbdc.mqtt.bundle.PrivateFiles;
import org.sbdc.station.cli.RunException;
import org.sbdc.station.input.InputException;
import org.sbdc.station.input.Place;
import org.sbdc.station.results.RunResult;

/** The folder that {@code --out} names. */
public record RunFolder(Path path) {
  private static final String TRAJECTORY = "trajectory.csv";
  private static final String REPORT = "report.html";
  private static final String REPEAT = "repeat.yaml";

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
    return path.resolve(REPORT);
  }

  /**
   * Writes the trajectory and the report of a run that kept its trajectory.
   *
   * @param command what repeats the run
   */
  public void write(RunResult result, String command) {
    write(result, command, "");
  }

  /**
   * The same for a run in which an operator may have meddled. If the command would run something
   * else, or there is none, a scenario that repeats the run is written too.
   */
  @Internal
  public void writeRepeatable(RunResult result, Optional<String> command) {
    RepeatScenario repeat = new RepeatScenario(result);
    if (command.isPresent() && !repeat.isNeeded()) {
      write(result, command.get(), repeat.caveat());
      return;
    }
    try {
      // A scenario holds the decoders.
      PrivateFiles.write(path.resolve(REPEAT), repeat.text().getBytes(UTF_8));
    } catch (IOException e) {
      throw cannotWrite(e);
    }
    write(result, repeat.command(path.resolve(REPEAT)), repeat.caveat());
  }

  private void write(RunResult result, String command, String caveat) {
    try {
      WholeFile.write(
          path.resolve(TRAJECTORY),
          out -> TrajectoryCsv.write(result.scenario(), result.trajectory().orElseThrow(), out));
    } catch (IOException e) {
      throw cannotWrite(e);
    }
    Report.write(
        List.of(new Report.Act(result.scenario().name(), result, command, "", caveat)), report());
  }

  private RunException cannotWrite(IOException cause) {
    return new RunException(
        "cannot write the results to " + path + ": " + cause.getMessage(), cause);
  }

  /** Gives another folder these results in place of its own, even if there are none yet. */
  @Internal
  public void copyResultsTo(RunFolder other) throws IOException {
    for (String name : List.of(TRAJECTORY, REPORT)) {
      if (Files.exists(path.resolve(name))) {
        WholeFile.copy(path.resolve(name), other.path.resolve(name));
      } else {
        Files.deleteIfExists(other.path.resolve(name));
      }
    }
  }
}
