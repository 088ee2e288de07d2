package org.sbdc.bench.replay;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedByInterruptException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.sbdc.board.recording.Replayer;
import org.sbdc.core.Internal;
import org.sbdc.core.rounds.Alerts;
import org.sbdc.core.rounds.Outputs;
import org.sbdc.core.rounds.Receipt;
import org.sbdc.core.rounds.Weights;
import org.sbdc.mqtt.frames.Refused;
import org.sbdc.mqtt.frames.Shape;
import org.sbdc.mqtt.frames.Telemetry;
import org.sbdc.station.console.Console;
import org.sbdc.station.console.Playback;
import org.sbdc.station.manager.Alert;
import org.sbdc.station.recording.StationEntries;
import org.sbdc.station.scenario.Scenario;

/** Passes a replay to the console at the rate of the run. The bench numbers robots by index. */
@Internal
public final class ConsolePlayback implements Replayer.Viewer, StationEntries.Reader {
  private static final long PAUSE_SECONDS = 3;

  private final Scenario scenario;
  private final Playback playback;
  private final List<List<Integer>> incident;
  private long dueNanos = System.nanoTime();
  private long round = -1;

  private ConsolePlayback(Scenario scenario, Console console) {
    this.scenario = scenario;
    playback = console.replay(scenario);
    incident = scenario.incidentEdges();
  }

  /** Repeats the run until the thread is interrupted, since the user opens the page late. */
  public static void loop(List<Path> files, Scenario scenario, Console console) throws IOException {
    try {
      while (true) {
        ConsolePlayback showing = new ConsolePlayback(scenario, console);
        for (Path file : files) {
          Replayer.play(file, showing);
        }
        showing.playback.finish();
        TimeUnit.SECONDS.sleep(PAUSE_SECONDS);
      }
    } catch (InterruptedException | ClosedByInterruptException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void decoded(int robot, Receipt receipt) {
    playback.decoded(robot, receipt.decoded);
  }

  @Override
  public void stationEntry(byte kind, int robot, ByteBuffer body) {
    StationEntries.read(kind, robot, body, this);
  }

  @Override
  public void report(int robot, Telemetry telemetry) {
    pace(telemetry.round());
    playback.step(robot, telemetry, 0);
  }

  @Override
  public void alert(Alert alert) {
    playback.alert(alert);
  }

  @Override
  public void weights(double[] decoded) {
    for (int robot = 0; robot < incident.size(); robot++) {
      Weights weights = new Weights(incident.get(robot).size(), 0);
      for (int at = 0; at < weights.edges.length; at++) {
        int edge = incident.get(robot).get(at);
        weights.edges[at] =
            decoded[2 * edge + (scenario.edges().get(edge).first() == robot ? 0 : 1)];
      }
      playback.decoded(robot, weights);
    }
  }

  private void pace(long reached) {
    if (reached > round) {
      round = reached;
      dueNanos += Math.round(1e9 / scenario.rateHz());
      LockSupport.parkNanos(dueNanos - System.nanoTime());
    }
  }

  @Override
  public void stepped(int robot, Outputs out) {
    pace(out.round);
    playback.step(robot, telemetry(out), out.lost);
    for (int alert = 0; alert < out.alerts.count(); alert++) {
      int position = out.alerts.edge(alert);
      int edge = position == Alerts.NO_EDGE ? position : incident.get(robot).get(position);
      long raised = out.used.round >= 0 ? out.used.round : out.round;
      playback.alert(Alert.raised(scenario, robot, raised, out.alerts.kind(alert), edge));
    }
  }

  /** What the station would have read. */
  private static Telemetry telemetry(Outputs out) {
    Shape shape = new Shape(out.slots.length, out.state.length, out.used.shared.length);
    ByteBuffer bytes = ByteBuffer.allocate(Telemetry.bytes(shape));
    Telemetry.write(out, 0, bytes);
    try {
      return Telemetry.read(bytes.array(), shape);
    } catch (Refused e) {
      throw new IllegalArgumentException("a round is out of range", e);
    }
  }
}
