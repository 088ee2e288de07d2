package org.sbdc.station.manager;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.sbdc.mqtt.bundle.BadFileException;
import org.sbdc.mqtt.bundle.StateFile;
import org.sbdc.station.fleet.Fleet;
import org.sbdc.station.fleet.FleetFolder;

/**
 * Holds the newest state, and keeps {@code plan.txt} in step with it. Any thread may read the
 * state, and only {@link Swarm} replaces it.
 */
final class StateStore implements Supplier<SwarmState> {
  private final PlanFormat format;
  private final Optional<StateFile> file;
  private volatile SwarmState state;
  private byte[] text;

  /**
   * Reads what is stored. With no folder, nothing outlasts the station.
   *
   * @param fit adapts a stored state to today's scenario
   */
  StateStore(Fleet fleet, Optional<Path> folder, UnaryOperator<SwarmState> fit) {
    format = new PlanFormat(fleet);
    Optional<Path> path = folder.map(station -> station.resolve("plan.txt"));
    file = path.map(StateFile::new);
    try {
      boolean stored = path.filter(Files::exists).isPresent();
      state =
          stored ? fit.apply(format.read(path.orElseThrow())) : new SwarmState(fleet.scenario());
    } catch (BadFileException e) {
      throw FleetFolder.badInput(e);
    }
    text = format.write(state);
  }

  @Override
  public SwarmState get() {
    return state;
  }

  /** Takes effect at once, and does not wait for the disk. */
  void replace(SwarmState changed) {
    state = changed;
    if (file.isPresent()) {
      byte[] before = text;
      text = format.write(changed);
      if (!Arrays.equals(before, text)) {
        file.get().change(text);
      }
    }
  }

  /** Waits for the disk, so the caller must not hold the manager's lock. */
  void save() {
    file.ifPresent(StateFile::save);
  }

  /** Has {@code disk} save what is new, and try again each second what has failed. */
  void saveSoon(long nowNanos, Executor disk, Runnable afterwards) {
    file.ifPresent(kept -> kept.saveSoon(nowNanos, disk, afterwards));
  }

  /** What comes of the last save if it failed, and what to do about it. */
  Optional<String> failure() {
    return file.flatMap(StateFile::failure)
        .map(
            cause ->
                "a restarted station would not know of it: "
                    + cause
                    + ". Make room: it is tried again each second");
  }
}
