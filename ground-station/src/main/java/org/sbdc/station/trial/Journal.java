package org.sbdc.station.trial;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.sbdc.core.Internal;
import org.sbdc.mqtt.bundle.PrivateFiles;
import org.sbdc.station.cli.Json;
import org.sbdc.station.cli.Progress;
import org.sbdc.station.manager.Alert;
import org.sbdc.station.results.ResultJson;
import org.sbdc.station.timeline.Happening;
import org.sbdc.station.timeline.Timeline;

/**
 * The station's append-only log, one JSON object a line, which is also shown on the terminal. Any
 * thread adds entries and its own writes them, so nothing waits for a disk or a terminal.
 */
@Internal
public final class Journal implements AutoCloseable {
  private static final int VERSION = 1;
  private static final long BATCH_NANOS = 50_000_000;
  private static final String NOT_LOGGED = "";
  private static final int MOST_WAITING = 100_000;
  private static final int MOST_ALERTS_SHOWN = 10;

  private record Entry(Instant time, String type, Map<String, Object> fields, String shown) {}

  private final Path path;
  private final FileChannel file;
  private final PrintWriter terminal;
  private final BlockingQueue<Entry> waiting = new LinkedBlockingQueue<>();
  private final AtomicLong alertsDropped = new AtomicLong();
  private final Thread writer = new Thread(this::writeUntilClosed, "sbdc-journal");
  private volatile Runnable beforeShowing = () -> {};
  private volatile boolean closed;
  private boolean inMidLine;
  private boolean failing;

  private Journal(Path path, PrintWriter terminal) throws IOException {
    this.path = path;
    this.terminal = terminal;
    file = PrivateFiles.openToAppend(path);
  }

  public static Journal open(Path path, PrintWriter terminal) throws IOException {
    Journal journal = new Journal(path, terminal);
    // A power cut can leave half a line, which must not swallow the next.
    try (FileChannel in = FileChannel.open(path)) {
      ByteBuffer last = ByteBuffer.allocate(1);
      journal.inMidLine = in.size() > 0 && in.read(last, in.size() - 1) == 1 && last.get(0) != '\n';
    }
    journal.writer.setDaemon(true);
    journal.writer.start();
    return journal;
  }

  /** Logs a timeline's alerts, commands and attacks from now on. */
  void follow(Timeline timeline) {
    timeline.read(
        new Timeline.Reader() {
          @Override
          public void happened(Happening happening) {
            if (happening instanceof Happening.Alerted alerted) {
              alert(alerted.alert());
            } else if (happening instanceof Happening.Command command) {
              command(command.description());
            } else if (happening instanceof Happening.Attacked change) {
              attack(timeline.attacks().describe(change));
            }
          }

          @Override
          public void recalled(Happening happening) {}
        });
  }

  void alert(Alert alert) {
    if (waiting.size() < MOST_WAITING) {
      add(
          "alert",
          ResultJson.of(alert),
          "Alert in round " + alert.round() + ": " + alert.message());
    } else {
      alertsDropped.incrementAndGet();
    }
  }

  void command(String description) {
    add("command", Map.of("message", description), "Command: " + description + ".");
  }

  public void attack(String message) {
    add("attack", Map.of("message", message), message);
  }

  public void note(String message) {
    add("note", Map.of("message", message), message);
  }

  /** For the terminal alone, such as an address that holds a token. */
  public void show(String message) {
    add(NOT_LOGGED, Map.of(), message);
  }

  /** Has a progress bar wiped before each line. */
  void showAbove(Progress bar) {
    beforeShowing = bar::close;
  }

  private void add(String type, Map<String, Object> fields, String shown) {
    waiting.add(new Entry(Instant.now(), type, fields, shown));
  }

  private void writeUntilClosed() {
    for (boolean last = false; !last; ) {
      LockSupport.parkNanos(BATCH_NANOS);
      last = closed;
      if (!waiting.isEmpty()) {
        flush();
      }
    }
  }

  private void flush() {
    long dropped = alertsDropped.getAndSet(0);
    if (dropped > 0) {
      note(dropped + " alerts came too fast to be logged.");
    }
    List<Entry> batch = new ArrayList<>();
    waiting.drainTo(batch);
    write(batch.stream().filter(entry -> !entry.type.equals(NOT_LOGGED)).toList());
    beforeShowing.run();
    int alerts = 0;
    for (Entry entry : batch) {
      if (!entry.type.equals("alert") || ++alerts <= MOST_ALERTS_SHOWN) {
        terminal.println(entry.shown.replace('\n', ' '));
      }
    }
    if (alerts > MOST_ALERTS_SHOWN) {
      terminal.println((alerts - MOST_ALERTS_SHOWN) + " more alerts are in " + path);
    }
  }

  /** A full disk must not take the station from a moving swarm, so it is only reported. */
  private void write(List<Entry> batch) {
    StringBuilder lines = new StringBuilder(inMidLine ? "\n" : "");
    for (Entry entry : batch) {
      Map<String, Object> json = new LinkedHashMap<>();
      json.put("version", VERSION);
      json.put("time", entry.time.toString());
      json.put("type", entry.type);
      json.putAll(entry.fields);
      lines.append(Json.text(json)).append('\n');
    }
    ByteBuffer bytes = ByteBuffer.wrap(lines.toString().getBytes(UTF_8));
    try {
      while (bytes.hasRemaining()) {
        file.write(bytes);
        inMidLine = bytes.position() == 0 ? inMidLine : bytes.get(bytes.position() - 1) != '\n';
      }
      file.force(false);
      failing = false;
    } catch (IOException e) {
      if (!failing) {
        terminal.println("sbdc: warning: cannot write to " + path + ": " + e.getMessage());
      }
      failing = true;
    }
  }

  @Override
  public void close() throws IOException {
    closed = true;
    LockSupport.unpark(writer);
    try (file) {
      writer.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
