package org.sbdc.station.manager;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The only way to the {@link Swarm}. The operator, the events, the audit and the answer to
 * tampering all give their commands here, and each is carried out whole before the next begins.
 *
 * <p>The queue's monitor is the manager's lock. Whichever thread holds it carries out all that is
 * waiting, so a stop need not wait for the end of a long poll.
 */
final class CommandQueue {
  private static final class Entry {
    final Consumer<Swarm> command;
    boolean awaited;
    @Nullable RuntimeException failure;

    Entry(Consumer<Swarm> command, boolean awaited) {
      this.command = command;
      this.awaited = awaited;
    }
  }

  private final Swarm swarm;
  private final Announcer announcer;
  private final Queue<Entry> waiting = new ConcurrentLinkedQueue<>();
  private boolean inTurn;

  CommandQueue(Swarm swarm, Announcer announcer) {
    this.swarm = swarm;
    this.announcer = announcer;
  }

  /** Does some of the manager's work under its lock, and then tells the listeners. */
  synchronized void takeTurn(Runnable work) {
    inTurn = true;
    try {
      carryOutWaiting();
      work.run();
      carryOutWaiting();
      announcer.polled();
      carryOutWaiting();
    } finally {
      inTurn = false;
    }
  }

  /** For the manager's own parts, within a turn. A command that is refused is logged. */
  void give(Consumer<Swarm> command) {
    waiting.add(new Entry(command, false));
    carryOutWaiting();
  }

  /**
   * For any thread. It returns true once the command is carried out, or throws its refusal. A
   * listener is called in the middle of a turn, so its command is only queued, and it gets false.
   */
  boolean submit(Consumer<Swarm> command) {
    Entry entry = new Entry(command, true);
    waiting.add(entry);
    synchronized (this) {
      if (inTurn) {
        entry.awaited = false;
        return false;
      }
      takeTurn(() -> {});
      if (entry.failure != null) {
        throw entry.failure;
      }
      return true;
    }
  }

  /** Within a turn, between two pieces of work. */
  void carryOutWaiting() {
    for (Entry entry = waiting.poll(); entry != null; entry = waiting.poll()) {
      try {
        entry.command.accept(swarm);
      } catch (RuntimeException failure) {
        if (entry.awaited) {
          entry.failure = failure;
        } else if (failure instanceof CommandRefused) {
          announcer.note(String.valueOf(failure.getMessage()));
        } else {
          throw failure;
        }
      }
    }
  }
}
