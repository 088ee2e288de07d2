package org.sbdc.bench.brokers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.sbdc.mqtt.link.Link;
import org.sbdc.mqtt.link.PahoLink;

class EmbeddedBrokerTest {
  private static final Duration PATIENCE = Duration.ofSeconds(60);

  private final EmbeddedBroker broker = EmbeddedBroker.start();
  private final List<PahoLink> links = new ArrayList<>();

  @AfterEach
  void close() {
    links.forEach(PahoLink::close);
    broker.close();
  }

  private PahoLink open(List<String> topics, Link.Receiver receiver) {
    PahoLink link = new PahoLink(broker.url(), "test");
    links.add(link);
    link.open(topics, receiver);
    return link;
  }

  private void awaitAll() throws Exception {
    for (PahoLink link : links) {
      link.awaitUp(PATIENCE);
    }
  }

  @Test
  void eightyRobotsThatAllHearEachOtherLoseNothing() throws Exception {
    int robots = 80;
    Semaphore arrived = new Semaphore(0);
    for (int robot = 0; robot < robots; robot++) {
      int self = robot;
      open(
          IntStream.range(0, robots).filter(n -> n != self).mapToObj(n -> "state/" + n).toList(),
          (topic, payload) -> arrived.release());
    }
    awaitAll();
    for (int round = 0; round < 3; round++) {
      for (int robot = 0; robot < robots; robot++) {
        links.get(robot).publish("state/" + robot, new byte[64 * robots]);
      }
      assertThat(arrived.tryAcquire(robots * (robots - 1), 60, TimeUnit.SECONDS)).isTrue();
    }
  }

  @Test
  void aBurstForAThousandRobotsReachesASubscriberThatIsBusyMeanwhile() throws Exception {
    Semaphore busy = new Semaphore(0);
    AtomicInteger largest = new AtomicInteger();
    CountDownLatch arrived = new CountDownLatch(1000);
    open(
        List.of("orders/+"),
        (topic, payload) -> {
          busy.acquireUninterruptibly();
          largest.accumulateAndGet(payload.length, Math::max);
          arrived.countDown();
        });
    CountDownLatch routed = new CountDownLatch(1);
    PahoLink station = open(List.of("orders/999"), (topic, payload) -> routed.countDown());
    awaitAll();
    for (int robot = 0; robot < 1000; robot++) {
      station.publish("orders/" + robot, new byte[robot % 50 == 0 ? 1 << 20 : 10_000]);
    }
    assertThat(routed.await(60, TimeUnit.SECONDS)).isTrue();
    busy.release(1000);
    assertThat(arrived.await(60, TimeUnit.SECONDS)).isTrue();
    assertThat(largest).hasValue(1 << 20);
    assertThat(station.dropped()).isZero();
  }

  @Test
  void aMutedTopicIsNotDeliveredUntilItIsWantedAgain() throws Exception {
    List<String> heard = new CopyOnWriteArrayList<>();
    PahoLink link = open(List.of("state/+", "mark"), (topic, payload) -> heard.add(topic));
    awaitAll();

    for (boolean muted : List.of(true, false)) {
      link.mute("state/+", muted);
      link.awaitMuting();
      link.publish("state/1", new byte[1]);
      link.publish("mark", new byte[1]);
      await().until(() -> Collections.frequency(heard, "mark") == (muted ? 1 : 2));
    }

    assertThat(heard).containsExactly("mark", "state/1", "mark");
  }

  @Test
  void itKeepsToLoopbackAndLeavesNoFileOrThread() throws Exception {
    open(List.of("a"), (topic, payload) -> {});
    awaitAll();
    close();
    assertThat(broker.url()).startsWith("tcp://127.0.0.1:");
    try (Stream<Path> files = Files.list(Path.of(""))) {
      assertThat(files.map(Path::toString)).noneMatch(name -> name.matches("data|test-.*|.*uuid"));
    }
    await()
        .untilAsserted(
            () ->
                assertThat(Thread.getAllStackTraces().keySet().stream().map(Thread::getName))
                    .noneMatch(name -> name.matches("(nioEventLoop|Session Executor).*")));
  }
}
