package org.sbdc.board.loop;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Executor;
import org.sbdc.mqtt.bundle.BadFileException;
import org.sbdc.mqtt.bundle.CheckedText;
import org.sbdc.mqtt.bundle.StateFile;
import org.sbdc.mqtt.frames.Token;

/** What a robot must still know after a power cut: the stop, and who is revoked. For any thread. */
public final class Latches {
  private static final CheckedText.Kind KIND =
      new CheckedText.Kind("latches", 1, 1 << 21, "clear the stop at the station");
  private static final String REVOKED = "revoked.";

  private final Optional<StateFile> file;
  private final Set<Integer> revoked = new TreeSet<>();
  private volatile long stop;

  private Latches(Optional<StateFile> file) {
    this.file = file;
  }

  /** Latches that last as long as this object. */
  public static Latches inMemory() {
    return new Latches(Optional.empty());
  }

  /** Latches kept in a folder, in a file for each fleet. A damaged file counts as a stop. */
  public static Latches stored(Path folder, String fleet) {
    Path file = folder.resolve(fleet + ".latches");
    Latches latches = new Latches(Optional.of(new StateFile(file)));
    if (Files.exists(file)) {
      try {
        CheckedText text = CheckedText.read(KIND, file);
        latches.stop = text.get("stop", Long::parseLong);
        text.keysUnder(REVOKED).forEach(robot -> latches.revoked.add(Integer.valueOf(robot)));
      } catch (BadFileException | NumberFormatException damaged) {
        latches.stop = Token.randomId();
      }
    }
    // The first formatting links much code, which must not stand between a stop and the motors.
    latches.text();
    return latches;
  }

  /** The latched stop, or 0. */
  long stop() {
    return stop;
  }

  synchronized boolean isRevoked(int robot) {
    return revoked.contains(robot);
  }

  synchronized void update(long newStop, long cleared, List<Integer> newlyRevoked) {
    long before = stop;
    if (newStop != 0 || before == cleared) {
      stop = newStop;
    }
    if (revoked.addAll(newlyRevoked) || stop != before) {
      file.ifPresent(kept -> kept.change(text()));
    }
  }

  private synchronized byte[] text() {
    Map<String, String> values = new LinkedHashMap<>(Map.of("stop", Long.toString(stop)));
    revoked.forEach(robot -> values.put(REVOKED + robot, "yes"));
    return CheckedText.format(KIND, "Written by the robot.", values);
  }

  boolean isUnsaved() {
    return file.isPresent() && file.get().isUnsaved();
  }

  /** Whether the last attempt to save failed. The latches hold all the same, until a reboot. */
  boolean failed() {
    return file.flatMap(StateFile::failure).isPresent();
  }

  void saveSoon(long nowNanos, Executor disk, Runnable afterwards) {
    if (file.isPresent()) {
      file.get().saveSoon(nowNanos, disk, afterwards);
    }
  }
}
