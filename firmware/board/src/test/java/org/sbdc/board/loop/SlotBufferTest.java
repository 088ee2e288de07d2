package org.sbdc.board.loop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.sbdc.core.rounds.Slot;
import org.sbdc.core.rounds.SlotPair;
import org.sbdc.mqtt.frames.Refusal;
import org.sbdc.mqtt.frames.RefusalCounts;
import org.sbdc.mqtt.frames.Refused;

class SlotBufferTest {
  private final RefusalCounts refusals = new RefusalCounts();
  private final SlotBuffer buffer = new SlotBuffer(1, refusals);

  private void put(long tick) throws Refused {
    Slot slot = new Slot(1);
    slot.round = tick;
    buffer.admit(tick);
    buffer.put(tick, new SlotPair(slot));
  }

  private long take(long tick, boolean allowLate) {
    Slot slot = new Slot(1);
    buffer.take(tick, allowLate, slot);
    return slot.round;
  }

  @Test
  void reorderedFramesEachMeetTheirRound() throws Refused {
    put(2);
    put(0);
    put(1);
    assertThat(new long[] {take(0, false), take(1, false), take(2, false), take(3, false)})
        .containsExactly(0, 1, 2, Slot.NOTHING);
    assertThat(refusals.snapshot()).isEmpty();
  }

  @Test
  void duplicateIsRefusedBeforeAndAfterItsRound() throws Refused {
    put(5);
    assertThatThrownBy(() -> put(5)).hasMessage("REPLAYED");
    take(5, true);
    assertThatThrownBy(() -> put(5)).hasMessage("REPLAYED");
    put(500);
    take(500, true);
    assertThatThrownBy(() -> put(5)).hasMessage("LATE");
  }

  @Test
  void lateFrameServesOnlyRunningTotals() throws Refused {
    put(1);
    assertThat(take(2, false)).isEqualTo(Slot.NOTHING);
    assertThat(refusals.snapshot()).isEqualTo(Map.of(Refusal.LATE, 1L));
    put(3);
    put(2);
    assertThat(take(4, true)).isEqualTo(3);
    assertThat(take(5, true)).isEqualTo(Slot.NOTHING);
  }
}
