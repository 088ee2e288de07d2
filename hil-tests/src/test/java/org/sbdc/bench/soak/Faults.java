package org.sbdc.bench.soak;

import static org.sbdc.bench.rig.CustomParts.STATION;
import static org.sbdc.bench.soak.Timeline.SECOND;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Draws what goes wrong and when, and what the operator does meanwhile. */
final class Faults {
  private final Soak soak;
  private final Timeline events;
  private final SplittableRandom random;
  private final List<Integer> nodes;

  private Faults(Soak soak, Timeline events, SplittableRandom random) {
    this.soak = soak;
    this.events = events;
    this.random = random;
    nodes = IntStream.range(STATION, soak.scenario.robots().size()).boxed().toList();
  }

  /** Every fault begins within the given time. All have ended once the timeline is empty. */
  static void schedule(Soak soak, Timeline events, SplittableRandom random, long nanos) {
    Faults faults = new Faults(soak, events, random);
    long now = events.now();
    events.at(
        now + (random.nextBoolean() ? 0 : random.nextLong(nanos / 2)),
        () -> faults.weather(faults.drawWeather()));
    events.at(now + nanos, () -> faults.weather(Radio.Weather.CALM));
    long at = 0;
    for (int left = random.nextInt(12); left > 0; left--) {
      // Faults that come close together find the most.
      at = (random.nextInt(3) == 0 ? at + faults.span(1) : random.nextLong(nanos)) % nanos;
      events.at(now + at, faults::strike);
    }
  }

  private Radio.Weather drawWeather() {
    return new Radio.Weather(share(0.3), share(0.3), share(0.5), span(3));
  }

  private double share(double most) {
    return random.nextInt(4) == 0 ? 0 : random.nextDouble(most);
  }

  /** From 10 ms to this many seconds, evenly on a log scale. */
  private long span(double seconds) {
    return (long) (SECOND / 100.0 * StrictMath.pow(100 * seconds, random.nextDouble()));
  }

  private void weather(Radio.Weather weather) {
    soak.log("radio: " + weather);
    nodes.forEach(node -> soak.radio(node).set(weather));
  }

  private void strike() {
    int node = random.nextInt(STATION, nodes.size() - 1);
    Machine machine = soak.machine(node);
    long nanos = span(4);
    switch (random.nextInt(14)) {
      case 0, 1, 2 ->
          lasting("power cut", node, nanos, () -> soak.kill(node), () -> soak.boot(node));
      case 3 ->
          lasting("power cut", STATION, nanos, () -> soak.kill(STATION), () -> soak.boot(STATION));
      case 4, 5 -> partition(random.nextLong(5 * SECOND));
      case 6 -> lasting("clock jump", node, nanos, () -> machine.jumpClock(nanos), () -> {});
      case 7 ->
          lasting(
              "clock freeze",
              node,
              nanos,
              () -> machine.freezeClock(true),
              () -> machine.freezeClock(false));
      case 8 -> lasting("stall", node, nanos, () -> machine.stall(nanos), () -> {});
      case 9 ->
          lasting(
              "full disk",
              node,
              random.nextLong(5 * SECOND),
              () -> machine.fillDisk(true),
              () -> machine.fillDisk(false));
      case 10 -> {
        soak.operator.stop();
        events.at(events.now() + random.nextLong(4 * SECOND), soak.operator::attend);
      }
      case 11, 12 -> soak.operator.meddle(random);
      default -> soak.operator.attend();
    }
  }

  private void lasting(String fault, int node, long nanos, Runnable begin, Runnable end) {
    soak.log("%s of %s: %.3f s".formatted(fault, Soak.name(node), (double) nanos / SECOND));
    begin.run();
    events.at(events.now() + nanos, end);
  }

  private void partition(long nanos) {
    List<Integer> side = nodes.stream().filter(node -> random.nextBoolean()).toList();
    boolean oneWay = random.nextBoolean();
    List<Runnable> heals = new ArrayList<>();
    for (int node : nodes) {
      if (side.contains(node) || !oneWay) {
        heals.add(
            soak.radio(node).deafenTo(sender -> side.contains(sender) != side.contains(node)));
      }
    }
    soak.log(
        "%s %s the rest: %.3f s"
            .formatted(
                side.stream().map(Soak::name).toList(),
                oneWay ? "deaf to" : "cut off from",
                (double) nanos / SECOND));
    if (random.nextInt(4) == 0) {
      events.at(events.now() + nanos, soak.operator::goOn);
    }
    events.at(events.now() + nanos, () -> heals.forEach(Runnable::run));
  }
}
