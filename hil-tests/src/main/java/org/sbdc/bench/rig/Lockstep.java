package org.sbdc.bench.rig;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.sbdc.bench.network.Network;
import org.sbdc.board.loop.Latches;
import org.sbdc.board.loop.Platform;
import org.sbdc.board.loop.Recorder;
import org.sbdc.board.loop.Robot;
import org.sbdc.mqtt.timing.Node;
import org.sbdc.station.manager.Pace;
import org.sbdc.station.scenario.Scenario;

/**
 * Virtual time. It stands still while any message is under way or any law is at work, then jumps to
 * the next deadline. So nothing is ever late, and a run is the same on every network.
 */
public final class Lockstep implements Clockwork {
  /** One that strangers keep sending mail to must not hold up the clock. */
  private static final int MAX_PASSES = 32;

  /** Robots step independently, so from this many on they are shared among the cores. */
  private static final int ROBOTS_WORTH_SHARING = 24;

  private final Network network;
  private final List<Robot> robots = new ArrayList<>();
  private final List<Node> others = new ArrayList<>();
  private final AtomicLong nanos = new AtomicLong();
  private volatile boolean mail;
  private long waitNanos;

  public Lockstep(Network network) {
    this.network = network;
  }

  @Override
  public long nanos() {
    return nanos.get();
  }

  @Override
  public Pace pace(Scenario scenario) {
    return Pace.LOCKSTEP;
  }

  @Override
  public Platform platform(Latches latches, Recorder recorder) {
    return new Platform(this::nanos, Runnable::run, latches, recorder);
  }

  @Override
  public Runnable drive(String name, Node node) {
    if (node instanceof Robot robot) {
      robot.enterVirtualTime();
      robots.add(robot);
    } else {
      others.add(node);
    }
    node.onMail(() -> mail = true);
    waitNanos = 0;
    List<? extends Node> nodes = node instanceof Robot ? robots : others;
    return () -> nodes.remove(node);
  }

  @Override
  public void advance(Runnable first) {
    // What was sent or asked for since the last call, such as a command, belongs to the old
    // instant.
    if (network.settle() || mail) {
      pollUntilQuiet(false);
    }
    nanos.addAndGet(waitNanos);
    first.run();
    pollUntilQuiet(true);
  }

  /**
   * The others go first and are heard out, so that what they send reaches a robot before its step
   * on every network.
   */
  private void pollUntilQuiet(boolean robotsAreDue) {
    boolean busy = true;
    boolean answered = false;
    for (int pass = 0; busy && pass < MAX_PASSES; pass++) {
      mail = false;
      long othersWait = poll(others.stream());
      busy = network.settle();
      boolean share =
          (answered || (robotsAreDue && pass == 0)) && robots.size() >= ROBOTS_WORTH_SHARING;
      waitNanos = Math.min(othersWait, poll(share ? robots.parallelStream() : robots.stream()));
      busy |= network.settle() || mail;
      answered = false;
      for (Robot robot : robots) {
        answered |= robot.awaitLaw();
      }
      busy |= answered;
    }
  }

  private static long poll(Stream<? extends Node> nodes) {
    return Math.max(1, nodes.mapToLong(Node::poll).min().orElse(Long.MAX_VALUE));
  }

  @Override
  public void close() {}
}
