package org.sbdc.board.recording;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.sbdc.core.decoding.Decoder;
import org.sbdc.core.driving.UnsteeredBody;
import org.sbdc.core.rounds.Agent;
import org.sbdc.core.rounds.Guard;
import org.sbdc.core.rounds.Task;
import org.sbdc.core.tasks.Settings;
import org.sbdc.mqtt.bundle.Bundle;
import org.sbdc.mqtt.bundle.Values;
import org.sbdc.mqtt.kinds.Laws;

/**
 * The part of a bundle that builds a core. It has no key.
 *
 * <pre>
 * name | task | guard | count, each setting: name, count, f64 ... | count, edge decoders ...
 * | count, shared decoders ... | the core's revision i32, which the releases left out
 * </pre>
 *
 * <p>A count is an i32. A text is a count and UTF-8, and a decoder is the text that a bundle has.
 */
record CoreSetup(
    String name,
    String task,
    Guard guard,
    Settings settings,
    List<Decoder> edges,
    List<Decoder> shared,
    int revision) {
  private static final int MAX_SETTINGS = 1000;

  /** Bounds the memory that a file can ask for: a core's size is its edges times its numbers. */
  private static final long MAX_SIZE = 1 << 22;

  static CoreSetup of(Bundle bundle) {
    return new CoreSetup(
        bundle.name(),
        bundle.task(),
        bundle.guard(),
        bundle.coreSettings(),
        bundle.neighbours().stream().map(Bundle.Neighbour::decoder).toList(),
        bundle.sharedDecoders(),
        LawChanges.REVISION);
  }

  Task newTask() {
    return Laws.TASKS.named(task).create(settings, edges.size(), guard);
  }

  Agent newAgent(Task fresh) {
    return new Agent(
        fresh,
        UnsteeredBody.orOwn(fresh, settings),
        guard,
        edges.toArray(Decoder[]::new),
        shared.toArray(Decoder[]::new));
  }

  byte[] write() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    List.of(name, task, guard.name()).forEach(text -> putText(out, text));
    putCount(out, settings.size());
    for (int index = 0; index < settings.size(); index++) {
      double[] numbers = settings.numbers(settings.name(index));
      putText(out, settings.name(index));
      putCount(out, numbers.length);
      ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * numbers.length);
      bytes.asDoubleBuffer().put(numbers);
      out.writeBytes(bytes.array());
    }
    for (List<Decoder> decoders : List.of(edges, shared)) {
      putCount(out, decoders.size());
      decoders.forEach(decoder -> putText(out, Values.text(decoder)));
    }
    putCount(out, revision);
    return out.toByteArray();
  }

  static CoreSetup read(ByteBuffer in) {
    String name = text(in);
    String task = text(in);
    Guard guard = Guard.valueOf(text(in));
    Settings settings = Settings.NONE;
    long size = 0;
    for (int left = count(in, MAX_SETTINGS); left > 0; left--) {
      String setting = text(in);
      double[] numbers = new double[count(in, in.remaining() / Double.BYTES)];
      for (int at = 0; at < numbers.length; at++) {
        numbers[at] = in.getDouble();
      }
      settings = settings.with(setting, numbers);
      size += numbers.length;
    }
    long mostEdges = Math.min(Bundle.MAX_NUMBER, MAX_SIZE / (size + 1));
    return new CoreSetup(
        name,
        task,
        guard,
        settings,
        decoders(in, mostEdges),
        decoders(in, MAX_SETTINGS),
        in.hasRemaining() ? in.getInt() : 0);
  }

  private static List<Decoder> decoders(ByteBuffer in, long most) {
    List<Decoder> decoders = new ArrayList<>();
    for (int left = count(in, most); left > 0; left--) {
      decoders.add(Values.decoder(text(in)));
    }
    return decoders;
  }

  private static void putCount(ByteArrayOutputStream out, int count) {
    out.writeBytes(ByteBuffer.allocate(Integer.BYTES).putInt(count).array());
  }

  private static int count(ByteBuffer in, long most) {
    int count = in.getInt();
    if (count < 0 || count > most) {
      throw new IllegalArgumentException("a count is out of range");
    }
    return count;
  }

  private static void putText(ByteArrayOutputStream out, String text) {
    byte[] bytes = text.getBytes(UTF_8);
    putCount(out, bytes.length);
    out.writeBytes(bytes);
  }

  private static String text(ByteBuffer in) {
    byte[] bytes = new byte[count(in, in.remaining())];
    in.get(bytes);
    return new String(bytes, UTF_8);
  }
}
