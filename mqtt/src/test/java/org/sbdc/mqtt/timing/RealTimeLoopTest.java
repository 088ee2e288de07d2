package org.sbdc.mqtt.timing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(30)
class RealTimeLoopTest {
  private static final class Waiter implements Node {
    final BlockingQueue<Long> polls = new LinkedBlockingQueue<>();
    final long waitNanos;
    Runnable wake;

    Waiter(long waitNanos) {
      this.waitNanos = waitNanos;
    }

    @Override
    public long poll() {
      polls.add(System.nanoTime());
      return waitNanos;
    }

    @Override
    public void onMail(Runnable wake) {
      this.wake = wake;
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 1_000_000, Long.MAX_VALUE})
  void neverPollsBeforeTheDeadline(long leadNanos) throws InterruptedException {
    Waiter node = new Waiter(2_000_000);
    try (RealTimeLoop loop = RealTimeLoop.start("test", node, leadNanos)) {
      long last = node.polls.take();
      for (int poll = 0; poll < 10; poll++) {
        long next = node.polls.take();
        assertThat(next - last).isGreaterThanOrEqualTo(node.waitNanos);
        last = next;
      }
      assertThat(loop.failure()).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {0, Long.MAX_VALUE})
  void mailAndClosingEndASleepAndASpin(long leadNanos) throws InterruptedException {
    Waiter node = new Waiter(Long.MAX_VALUE);
    RealTimeLoop loop = RealTimeLoop.start("test", node, leadNanos);
    try (loop) {
      node.polls.take();
      node.wake.run();
      node.polls.take();
    }
    loop.await();
    assertThat(node.polls).isEmpty();
  }
}
