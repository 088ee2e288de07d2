package org.sbdc.bench.network;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Queue;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.sbdc.core.Internal;
import org.sbdc.mqtt.link.Link;
import org.sbdc.mqtt.timing.Node;
import org.sbdc.station.air.Traffic;
import org.sbdc.station.scenario.Channel;

/**
 * An access point between the robots and the broker. All that a robot sends or receives waits in
 * one queue, and crosses in its turn. One thread polls it, and any may use its links.
 */
@Internal
public final class SharedChannel implements Node {
  /** A packet that would wait longer is dropped. A lease would have lapsed by then. */
  private static final long LONGEST_WAIT_NANOS = 2_000_000_000L;

  /** Virtual time stops at every delivery, so packets arrive in steps of a period over this. */
  private static final int STEPS_IN_A_PERIOD = 20;

  private static final long LONGEST_STEP_NANOS = 1_000_000;
  private static final String UPLINK = "";

  /** Threads and brokers hand over an instant's packets in any order, so this one is imposed. */
  private static final Comparator<Packet> IN_TURN =
      Comparator.comparingLong(Packet::offeredNanos)
          .thenComparing(Packet::stream)
          .thenComparingInt(Packet::robot);

  /** A packet's stream is {@link #UPLINK}, or the topic of a delivery. */
  private record Packet(
      long offeredNanos, String stream, int robot, Traffic traffic, Runnable arrival) {}

  private record Crossing(long endNanos, Runnable arrival) {}

  private final Channel channel;
  private final LongSupplier clock;
  private final BooleanSupplier measured;
  private final long stepNanos;
  private final List<Packet> offered = new ArrayList<>();
  private final Queue<Crossing> queue = new ArrayDeque<>();
  private long freeNanos = Long.MIN_VALUE;
  private volatile Traffic carried = Traffic.NONE;
  private volatile Runnable wake = () -> {};

  /**
   * Makes an idle channel.
   *
   * @param measured whether what crosses now counts towards {@link #carried}
   */
  public SharedChannel(
      Channel channel, long periodNanos, LongSupplier clock, BooleanSupplier measured) {
    this.channel = channel;
    this.clock = clock;
    this.measured = measured;
    stepNanos = Math.min(LONGEST_STEP_NANOS, periodNanos / STEPS_IN_A_PERIOD);
  }

  /** Puts the channel between a robot and its link to the broker. */
  public Link around(int robot, Link link) {
    return new Radio(robot, link);
  }

  public Traffic carried() {
    return carried;
  }

  @Override
  public void onMail(Runnable wake) {
    this.wake = wake;
  }

  @Override
  public long poll() {
    long now = clock.getAsLong();
    List<Packet> packets = takeOfferedBefore(now);
    boolean counts = !packets.isEmpty() && measured.getAsBoolean();
    packets.forEach(packet -> enqueue(packet, counts));
    while (!queue.isEmpty() && queue.element().endNanos <= now) {
      queue.remove().arrival.run();
    }
    long next;
    synchronized (offered) {
      next = offered.isEmpty() ? Long.MAX_VALUE : now + 1;
    }
    next = queue.isEmpty() ? next : Math.min(next, queue.element().endNanos);
    return next == Long.MAX_VALUE ? next : next + Math.floorMod(-next, stepNanos) - now;
  }

  /** More may yet be offered at this instant, so its packets get their turns at the next. */
  private List<Packet> takeOfferedBefore(long now) {
    synchronized (offered) {
      List<Packet> earlier =
          offered.stream().filter(packet -> packet.offeredNanos < now).sorted(IN_TURN).toList();
      offered.removeIf(packet -> packet.offeredNanos < now);
      return earlier;
    }
  }

  private void enqueue(Packet packet, boolean counts) {
    long start = Math.max(freeNanos, packet.offeredNanos);
    if (start - packet.offeredNanos <= LONGEST_WAIT_NANOS) {
      freeNanos = start + Math.round(1e9 * packet.traffic.secondsOn(channel));
      queue.add(new Crossing(freeNanos, packet.arrival));
      carried = counts ? carried.plus(packet.traffic) : carried;
    }
  }

  private final class Radio implements Link {
    private final int robot;
    private final Link link;
    private volatile boolean closed;

    /** What the robot's loop is sending in one packet. */
    private @Nullable List<Runnable> group;

    private double groupBytes;

    Radio(int robot, Link link) {
      this.robot = robot;
      this.link = link;
    }

    @Override
    public void open(List<String> topics, Receiver receiver) {
      link.open(
          topics,
          (topic, payload) ->
              offer(
                  topic,
                  Traffic.messageBytes(topic, payload.length),
                  () -> receiver.receive(topic, payload)));
    }

    @Override
    public boolean isUp() {
      return link.isUp();
    }

    @Override
    public void publish(String topic, byte[] payload) {
      List<Runnable> sends = group;
      if (sends == null) {
        together(() -> publish(topic, payload));
      } else {
        byte[] copy = payload.clone();
        sends.add(() -> link.publish(topic, copy));
        groupBytes += Traffic.messageBytes(topic, payload.length);
      }
    }

    @Override
    public void together(Runnable publishes) {
      if (group != null) {
        publishes.run();
        return;
      }
      List<Runnable> sends = new ArrayList<>();
      group = sends;
      groupBytes = 0;
      publishes.run();
      group = null;
      if (!sends.isEmpty()) {
        offer(UPLINK, groupBytes, () -> sends.forEach(Runnable::run));
      }
    }

    private void offer(String stream, double messageBytes, Runnable arrival) {
      Runnable unlessClosed =
          () -> {
            if (!closed) {
              arrival.run();
            }
          };
      Traffic traffic = Traffic.ofWrite(messageBytes);
      synchronized (offered) {
        offered.add(new Packet(clock.getAsLong(), stream, robot, traffic, unlessClosed));
      }
      wake.run();
    }

    @Override
    public void close() {
      closed = true;
      link.close();
    }
  }
}
