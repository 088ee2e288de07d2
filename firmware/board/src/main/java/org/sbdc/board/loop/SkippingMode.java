package org.sbdc.board.loop;

import java.nio.ByteBuffer;
import org.sbdc.core.rounds.Inputs;
import org.sbdc.core.rounds.Outputs;
import org.sbdc.core.rounds.Task;
import org.sbdc.mqtt.frames.Run;
import org.sbdc.mqtt.frames.Slots;

/** Each tick opens a round, with the frames that have met their deadline. */
final class SkippingMode implements RoundMode {

  private final Inputs in;
  private final Outputs out;
  private final Task task;

  SkippingMode(Inputs in, Outputs out, Task task) {
    this.in = in;
    this.out = out;
    this.task = task;
  }

  @Override
  public long roundOpenedBy(Run run, long tick) {
    return run.roundAt(tick);
  }

  @Override
  public boolean takeFrames(EdgeChannel[] edges, Run run, long lastTick, long newTick) {
    boolean onTime = newTick == lastTick + 1;
    for (int edge = 0; edge < edges.length; edge++) {
      onTime &= edges[edge].take(lastTick, task.usesLateSlots(), in.heard[edge]) || in.gone[edge];
    }
    in.round = Math.max(in.round, run.roundAt(newTick));
    in.finished = in.round >= run.lastRound();
    return onTime;
  }

  @Override
  public long stepped(EdgeChannel[] edges, Run run, long tick) {
    return out.lost;
  }

  @Override
  public int roundsLostToAHeldTick() {
    return 1;
  }

  @Override
  public long patienceNanos() {
    return 0;
  }

  @Override
  public boolean followsNeighbours() {
    return false;
  }

  @Override
  public int releasedSlotBytes() {
    return Slots.bytes(task.width());
  }

  @Override
  public void writeReleasedSlot(int edge, ByteBuffer slot) {
    Slots.write(out.slots[edge], slot);
  }
}
