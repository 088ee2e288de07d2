package org.sbdc.mqtt.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class SendQueueTest {
  private final AtomicLong now = new AtomicLong();
  private final AtomicLong dropped = new AtomicLong();
  private final SendQueue queue = new SendQueue(now::get, dropped);

  @Test
  void aBurstLeavesWholeAndInOrderHoweverLongItTakes() throws Exception {
    byte[] expected = new byte[200];
    for (int robot = 0; robot < expected.length; robot++) {
      expected[robot] = (byte) robot;
      queue.offer("orders/" + robot, new byte[] {(byte) robot});
      now.addAndGet(SendQueue.STALE_NANOS);
    }

    assertThat(queue.take()).isEqualTo(expected);
    assertThat(dropped).hasValue(0);
  }

  @Test
  void aStalledLinkKeepsOnlyTheNewestMessagesOfEachTopic() throws Exception {
    queue.offer("status", new byte[] {-7});
    for (byte round = 0; round < 100; round++) {
      queue.offer("state", new byte[] {round});
      now.addAndGet(SendQueue.STALE_NANOS / 2);
    }

    assertThat(queue.take()).containsExactly(-7, 97, 98, 99);
    assertThat(dropped).hasValue(97);
  }

  @Test
  void messagesThatAreHeldAreTakenTogether() throws Exception {
    FutureTask<byte[]> taken = new FutureTask<>(queue::take);
    Thread taker = new Thread(taken);
    queue.hold();
    queue.offer("state", new byte[] {1});
    taker.start();
    await().until(() -> taker.getState() == Thread.State.WAITING);
    queue.offer("status", new byte[] {2});
    queue.release();

    assertThat(taken.get()).containsExactly(1, 2);
  }
}
