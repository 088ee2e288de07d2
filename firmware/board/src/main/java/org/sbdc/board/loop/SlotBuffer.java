package org.sbdc.board.loop;

import java.util.Arrays;
import org.sbdc.core.rounds.Slot;
import org.sbdc.core.rounds.SlotPair;
import org.sbdc.mqtt.frames.Refusal;
import org.sbdc.mqtt.frames.RefusalCounts;
import org.sbdc.mqtt.frames.Refused;

/** One neighbour's true slots, from their arrival in any order to their deadline. Not locked. */
final class SlotBuffer {
  private static final int TICKS = 8;
  private static final long EMPTY = -1;

  private final SlotPair[] slots = new SlotPair[TICKS];
  private final long[] ticks = new long[TICKS];
  private final RefusalCounts refusals;
  private long newest;
  // Bit k says whether tick newest − k has arrived.
  private long seen;
  private long used;

  SlotBuffer(int width, RefusalCounts refusals) {
    Arrays.setAll(slots, i -> new SlotPair(new Slot(width)));
    this.refusals = refusals;
    clear();
  }

  void clear() {
    Arrays.fill(ticks, EMPTY);
    newest = EMPTY;
    used = EMPTY;
    seen = 0;
  }

  /** Notes that a tick's frame has come. Each is accepted once. */
  void admit(long tick) throws Refused {
    if (newest - tick >= Long.SIZE) {
      throw new Refused(Refusal.LATE);
    }
    if (tick > newest) {
      seen = tick - newest < Long.SIZE ? seen << (tick - newest) : 0;
      newest = tick;
    }
    long bit = 1L << (newest - tick);
    if ((seen & bit) != 0) {
      throw new Refused(Refusal.REPLAYED);
    }
    seen |= bit;
  }

  /** Keeps a copy of the slots of a tick that has been admitted. */
  void put(long tick, SlotPair pair) throws Refused {
    int at = (int) (tick % TICKS);
    if (tick <= used || tick <= ticks[at]) {
      throw new Refused(Refusal.LATE);
    }
    discard(at);
    slots[at].set(pair);
    ticks[at] = tick;
  }

  /**
   * Hands over the slot of the closing tick or, if allowed, the newest before it.
   *
   * @return whether it was on time
   */
  boolean take(long closingTick, boolean allowLate, Slot into) {
    into.round = Slot.NOTHING;
    int best = use(allowLate ? 0 : closingTick, closingTick);
    if (best >= 0) {
      into.set(slots[best].newest);
    }
    for (int at = 0; at < TICKS; at++) {
      if (ticks[at] <= closingTick) {
        discard(at);
      }
    }
    return best >= 0 && used == closingTick;
  }

  /**
   * For waiting rounds: hands over the newest frame up to the closing tick, if it is a new one. It
   * says all that the ones before it said, so they are not late.
   */
  boolean takeNewest(long closingTick, SlotPair held) {
    int best = use(0, closingTick);
    if (best >= 0) {
      held.set(slots[best]);
    } else if (used == EMPTY) {
      held.clear();
    }
    for (int at = 0; at < TICKS; at++) {
      ticks[at] = ticks[at] <= closingTick ? EMPTY : ticks[at];
    }
    return best >= 0;
  }

  /** The tick of the last frame that was handed over; negative if there was none. */
  long usedTick() {
    return used;
  }

  /** Marks the newest frame of these ticks as used, and returns its place; −1 if there is none. */
  private int use(long firstTick, long lastTick) {
    int best = -1;
    for (int at = 0; at < TICKS; at++) {
      if (ticks[at] >= firstTick && ticks[at] <= lastTick && ticks[at] > used) {
        used = ticks[at];
        best = at;
      }
    }
    if (best >= 0) {
      ticks[best] = EMPTY;
    }
    return best;
  }

  private void discard(int at) {
    // Frames are expected to be late while the JVMs warm up.
    if (ticks[at] != EMPTY && slots[at].newest.round > Slot.WARM_UP) {
      refusals.count(Refusal.LATE);
    }
    ticks[at] = EMPTY;
  }
}
