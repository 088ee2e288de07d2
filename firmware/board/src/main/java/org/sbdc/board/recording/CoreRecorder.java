package org.sbdc.board.recording;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.sbdc.board.loop.Recorder;
import org.sbdc.core.rounds.Inputs;
import org.sbdc.core.rounds.Outputs;
import org.sbdc.core.rounds.Piece;
import org.sbdc.core.rounds.Task;
import org.sbdc.mqtt.bundle.Bundle;
import org.sbdc.mqtt.kinds.Plugin;
import org.sbdc.mqtt.laws.Answer;
import org.sbdc.mqtt.recording.Entry;
import org.sbdc.mqtt.recording.EntryWriter;

/** Turns what one robot's core sees into entries. A step allocates nothing. */
final class CoreRecorder implements Recorder {
  private final EntryWriter spool;
  private final int robot;
  private final CoreSetup blueprint;
  private final List<Plugin> plugins;
  private final Task task;
  private final StepDigest outcome;
  private final Entry entry;
  private StepLayout layout;

  CoreRecorder(Bundle bundle, EntryWriter spool) {
    this.spool = spool;
    robot = bundle.number();
    blueprint = CoreSetup.of(bundle);
    plugins = bundle.plugins();
    task = blueprint.newTask();
    outcome = new StepDigest(task);
    layout = new StepLayout(task);
    entry = new Entry(layout.mostBytes());
  }

  @Override
  public void began(long run) {
    layout = new StepLayout(task);
    for (Plugin plugin : plugins) {
      String text = plugin.sha256() + " " + plugin.jar().getFileName();
      spool.add(Entry.of(Entry.PLUGIN, robot, text.getBytes(StandardCharsets.UTF_8)));
    }
    spool.add(Entry.of(Entry.BEGIN, robot, blueprint.write()));
  }

  @Override
  public void offered(Piece piece) {
    if (piece.setpoint.length > 0) {
      ByteBuffer body = ByteBuffer.allocate(Double.BYTES * piece.setpoint.length);
      body.asDoubleBuffer().put(piece.setpoint);
      spool.add(Entry.of(Entry.SETPOINT, robot, body.array()));
    }
    layout.write(piece, entry.begin(Entry.PIECE, robot));
    spool.add(entry.finish());
  }

  @Override
  public void stepped(Inputs in, Outputs out) {
    if (in.waiting.on) {
      layout.write(in.waiting, entry.begin(Entry.FRAMES, robot));
      spool.add(entry.finish());
    }
    if (in.fix.fresh && in.fix.nearby.listed) {
      layout.write(in.fix.nearby, entry.begin(Entry.NEARBY, robot));
      spool.add(entry.finish());
    }
    add(Entry.STEP, in, out);
  }

  @Override
  public void answered(Answer answer) {
    spool.add(Entry.of(Entry.ANSWER, robot, answer.write()));
  }

  @Override
  public void resumed(Inputs in, Outputs out) {
    add(Entry.RESUME, in, out);
  }

  private void add(byte kind, Inputs in, Outputs out) {
    outcome.set(out);
    layout.write(in, outcome, entry.begin(kind, robot));
    spool.add(entry.finish());
  }
}
