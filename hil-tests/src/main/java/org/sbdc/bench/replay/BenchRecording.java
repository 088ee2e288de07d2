package org.sbdc.bench.replay;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.sbdc.bench.rig.BenchOptions;
import org.sbdc.bench.rig.CustomParts;
import org.sbdc.board.loop.Recorder;
import org.sbdc.board.recording.Recording;
import org.sbdc.station.fleet.Fleet;
import org.sbdc.station.recording.FieldRun;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.scenario.ScenarioWriter;

/** Records every robot of a run into the folder of {@code --out}. Close it after the run. */
public final class BenchRecording implements AutoCloseable {
  private final Recording recording;

  /** A recording that fails gives a warning, from another thread, and leaves the run alone. */
  public BenchRecording(
      Path folder, Scenario scenario, BenchOptions.Clock clock, Consumer<String> warnings) {
    try {
      // An earlier run's timeline would be taken for this one's.
      Files.deleteIfExists(new FieldRun(folder).benchFile());
    } catch (IOException e) {
      warnings.accept("the timeline of an earlier run cannot be deleted (" + e.getMessage() + ")");
    }
    recording =
        Recording.start(
            folder,
            ScenarioWriter.write(scenario),
            scenario.seed(),
            clock == BenchOptions.Clock.LOCKSTEP,
            warnings);
  }

  /** For {@link org.sbdc.bench.rig.Observer#customParts}. */
  public CustomParts customParts(Fleet fleet) {
    return new CustomParts() {
      @Override
      public Recorder recorder(int robot) {
        return recording.recorder(fleet.bundles().get(robot));
      }
    };
  }

  /**
   * The earlier name of {@link #customParts}.
   *
   * @deprecated Call {@link #customParts}.
   */
  @Deprecated
  public org.sbdc.bench.rig.Fittings fittings(Fleet fleet) {
    return new org.sbdc.bench.rig.Fittings() {
      @Override
      public Recorder recorder(int robot) {
        return customParts(fleet).recorder(robot);
      }
    };
  }

  @Override
  public void close() {
    recording.close();
  }
}
