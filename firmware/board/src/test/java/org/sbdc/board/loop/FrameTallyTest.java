package org.sbdc.board.loop;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class FrameTallyTest {
  private final FrameTally tally = new FrameTally();

  private void count(long... numbers) {
    LongStream.of(numbers).forEach(number -> tally.count(number, 0, 0, 0));
  }

  @Test
  void aFrameThatWasOnlyOvertakenIsNoLoss() {
    count(7, 9, 10);
    assertThat(tally.hasRecentLoss()).isFalse();
    count(8, 11, 12, 13);

    assertThat(tally.hasRecentLoss()).isFalse();
    assertThat(tally.totals().missed()).isZero();
  }

  @Test
  void aLossIsRememberedForSixtyFourFrames() {
    count(0);
    count(LongStream.rangeClosed(2, 64).toArray());
    assertThat(tally.hasRecentLoss()).isTrue();
    count(65);

    assertThat(tally.hasRecentLoss()).isFalse();
    assertThat(tally.totals().missed()).isEqualTo(1);
  }

  @Test
  void silenceCountsAsLossOnlyUntilTheNextNumberSaysOtherwise() {
    count(0);
    tally.watch(1000, 400, 100);
    assertThat(tally.isOverdue()).isTrue();
    assertThat(tally.totals().missed()).isEqualTo(2);
    count(1);

    assertThat(tally.isOverdue()).isFalse();
    assertThat(tally.totals().missed()).isZero();
  }
}
