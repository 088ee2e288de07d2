package org.sbdc.bench.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.sbdc.mqtt.link.Link;
import org.sbdc.station.scenario.Channel;

/** On a channel that is so fast that only packets cost time: 10 ms each, and 11 with its ACK. */
class SharedChannelTest {
  private static final byte[] FRAME = new byte[100];

  private final AtomicLong nanos = new AtomicLong();
  private final MemoryNetwork broker = new MemoryNetwork();
  private final SharedChannel channel =
      new SharedChannel(new Channel(1e9, 10_000), 20_000_000, nanos::get, () -> true);
  private final List<String> arrivals = new ArrayList<>();

  private Link open(String name, Link link, String... topics) {
    link.open(
        List.of(topics),
        (topic, payload) -> arrivals.add(name + " " + topic + " " + nanos.get() / 1_000_000));
    return link;
  }

  private Link robot(int robot, String... topics) {
    return open("robot" + robot, channel.around(robot, broker.link("robot")), topics);
  }

  private void drain() {
    for (long wait = channel.poll(); wait != Long.MAX_VALUE; wait = channel.poll()) {
      nanos.addAndGet(wait);
    }
  }

  @Test
  void aFrameCrossesOnceToTheBrokerAndOnceToEachRobotButTheStationIsOnAWire() {
    open("station", broker.link("station"), "a");
    robot(2, "a");
    robot(1, "a");

    robot(0).publish("a", FRAME);
    drain();

    assertThat(arrivals).containsExactly("station a 11", "robot1 a 22", "robot2 a 33");
    assertThat(channel.carried().packets()).isCloseTo(3.3, within(1e-9));
    assertThat(channel.carried().bytes()).isCloseTo(3 * (106 + 22 + 1.1 * 66), within(1e-9));
  }

  @Test
  void messagesThatLeaveTogetherShareAPacketAndALargeOneTakesTwo() {
    open("station", broker.link("station"), "a", "b", "large");
    Link robot = robot(0);

    robot.together(
        () -> {
          robot.publish("b", FRAME);
          robot.publish("a", FRAME);
        });
    robot.publish("large", new byte[2000]);
    drain();

    assertThat(arrivals).containsExactly("station b 11", "station a 11", "station large 33");
  }

  @Test
  void anOverloadIsDroppedOnceItWouldWaitTwoSeconds() {
    open("station", broker.link("station"), "a");
    Link robot = robot(0);

    for (int frame = 0; frame < 1000; frame++) {
      robot.publish("a", FRAME);
    }
    drain();

    assertThat(arrivals).hasSize(1 + 2000 / 11);
  }

  @Test
  void aRobotThatLosesPowerSendsNoMore() {
    open("station", broker.link("station"), "a");
    Link robot = robot(0);

    robot.publish("a", FRAME);
    robot.close();
    drain();

    assertThat(arrivals).isEmpty();
  }
}
