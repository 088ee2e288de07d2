package org.sbdc.mqtt.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SendQueueTest {
  private final List<String> sent = new ArrayList<>();
  private final AtomicLong now = new AtomicLong();
  private final AtomicLong dropped = new AtomicLong();
  private final SendQueue outbox =
      new SendQueue((topic, payload) -> sent.add(topic + "=" + payload[0]), now::get, dropped);

  private void drain() {
    for (int done = 0; done < sent.size(); done++) {
      outbox.sent();
    }
  }

  @Test
  void aBurstLeavesWholeAndInOrderHoweverLongItTakes() {
    byte[] reused = {1};
    for (int robot = 0; robot < 1000; robot++) {
      outbox.offer("orders/" + robot, reused);
      now.addAndGet(SendQueue.STALE_NANOS);
    }
    reused[0] = 2;
    assertThat(sent).hasSize(SendQueue.WINDOW);
    drain();
    assertThat(sent)
        .isEqualTo(IntStream.range(0, 1000).mapToObj(n -> "orders/" + n + "=1").toList());
    assertThat(dropped).hasValue(0);
  }

  @Test
  void aStalledLinkKeepsOnlyTheLastSecondOfEachTopic() {
    IntStream.range(0, SendQueue.WINDOW).forEach(n -> outbox.offer("early", new byte[1]));
    outbox.offer("status", new byte[] {7});
    for (byte round = 0; round < 100; round++) {
      outbox.offer("state", new byte[] {round});
      now.addAndGet(SendQueue.STALE_NANOS / 2);
    }
    drain();
    assertThat(sent.subList(SendQueue.WINDOW, sent.size()))
        .containsExactly("status=7", "state=97", "state=98", "state=99");
    assertThat(dropped).hasValue(97);
  }
}
