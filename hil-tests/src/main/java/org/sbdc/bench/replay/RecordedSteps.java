package org.sbdc.bench.replay;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.sbdc.board.recording.RecordedStep;
import org.sbdc.board.recording.Replayer;
import org.sbdc.core.rounds.Alerts;
import org.sbdc.core.rounds.Outputs;
import org.sbdc.core.rounds.Receipt;
import org.sbdc.mqtt.frames.Ability;
import org.sbdc.mqtt.frames.Heading;
import org.sbdc.mqtt.frames.Refused;
import org.sbdc.mqtt.frames.Sections;
import org.sbdc.mqtt.frames.Shape;
import org.sbdc.mqtt.frames.Telemetry;
import org.sbdc.station.manager.Alert;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.theory.Theory;
import org.sbdc.station.timeline.Happening;
import org.sbdc.station.timeline.RecordedRun;
import org.sbdc.station.timeline.RobotsAccount;

/**
 * Makes a timeline of the robots' steps alone, for a recording of the bench that has none beside
 * it, as in earlier releases. The bench numbers robots by index.
 */
final class RecordedSteps implements Replayer.Viewer {
  private final Scenario scenario;
  private final Consumer<Happening> sink;
  private final RobotsAccount account;
  private final List<List<Integer>> incident;

  private RecordedSteps(Theory theory, Consumer<Happening> sink) {
    scenario = theory.scenario();
    this.sink = sink;
    account = new RobotsAccount(theory, sink);
    incident = scenario.incidentEdges();
  }

  static RecordedRun open(Path file, Scenario scenario) throws IOException {
    Theory theory = Theory.of(scenario);
    return new RecordedRun(theory, sink -> Replayer.play(file, new RecordedSteps(theory, sink)));
  }

  @Override
  public void decoded(int robot, Receipt receipt) {
    account.decoded(robot, receipt.decoded);
  }

  /** A later law may step otherwise, so the state and the motors are the recorded ones. */
  @Override
  public void recorded(int robot, RecordedStep step) {
    Outputs out = step.replayed();
    Telemetry replayed = telemetry(out);
    Sections heading = Sections.NONE.with(Ability.HEADING, Heading.write(out.headingRadians));
    account.step(
        robot,
        new Telemetry(
            out.round,
            out.codeword,
            0,
            step.motors(),
            step.state().clone(),
            replayed.used(),
            heading),
        out.lost);
    for (int alert = 0; alert < out.alerts.count(); alert++) {
      int position = out.alerts.edge(alert);
      int edge = position == Alerts.NO_EDGE ? position : incident.get(robot).get(position);
      long raised = out.used.round >= 0 ? out.used.round : out.round;
      sink.accept(
          new Happening.Alerted(
              Alert.raised(scenario, robot, raised, out.alerts.kind(alert), edge)));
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
