package org.sbdc.bench.attacks;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.sbdc.bench.rig.RandomSwarm.rounds;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.sbdc.bench.body.StillWorld;
import org.sbdc.bench.brokers.EmbeddedBroker;
import org.sbdc.bench.rig.Bench;
import org.sbdc.bench.rig.BenchOptions;
import org.sbdc.bench.rig.CustomParts;
import org.sbdc.bench.rig.FiveRobots;
import org.sbdc.bench.rig.Observer;
import org.sbdc.bench.rig.Trial;
import org.sbdc.mqtt.frames.Refusal;
import org.sbdc.mqtt.link.PahoLink;
import org.sbdc.station.results.RunResult;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.theory.Theory;

class KeylessSubscriberTest {
  private static final Scenario SCENARIO =
      FiveRobots.decodedBy("{type: affine, slope: 7}", "guard: observe", "rounds: 60");

  @Test
  void subscriberToEverythingReadsNothingAndItsEchoesChangeNothing() throws Exception {
    Set<ByteBuffer> heard = ConcurrentHashMap.newKeySet();
    Set<ByteBuffer> own = ConcurrentHashMap.newKeySet();
    RunResult result;
    try (EmbeddedBroker broker = EmbeddedBroker.start();
        PahoLink spy = new PahoLink(broker.url(), "spy")) {
      Random random = new Random(1);
      spy.open(
          List.of("#"),
          (topic, message) -> {
            if (!own.contains(ByteBuffer.wrap(message)) && heard.add(ByteBuffer.wrap(message))) {
              byte[] flipped = message.clone();
              flipped[random.nextInt(flipped.length)] ^= (byte) (1 << random.nextInt(8));
              for (byte[] copy :
                  List.of(
                      flipped, message, Arrays.copyOf(message, random.nextInt(message.length)))) {
                own.add(ByteBuffer.wrap(copy));
                spy.publish(topic, copy);
              }
            }
          });
      spy.awaitUp(Duration.ofSeconds(20));
      result = Bench.run(Theory.of(SCENARIO), BenchOptions.on(broker.url()), Observer.NONE);
    }
    assertThat(rounds(result))
        .isDeepEqualTo(rounds(Bench.run(SCENARIO, BenchOptions.on(BenchOptions.MEMORY))));
    assertThat(result.counters().rejected()).isPositive();

    StringBuilder traffic = new StringBuilder();
    heard.forEach(message -> traffic.append(ISO_8859_1.decode(message.duplicate())));
    DoubleStream states =
        Arrays.stream(rounds(result)).flatMap(Arrays::stream).mapToDouble(state -> state[0]);
    // Whole numbers are left out: their bytes are nearly all zeros, as counters' are.
    DoubleStream.concat(states, DoubleStream.of(1 / 7.0, result.epsilon(), 10 * result.epsilon()))
        .filter(secret -> secret != Math.rint(secret))
        .forEach(
            secret ->
                assertThat(
                        traffic.indexOf(
                            new String(
                                ByteBuffer.allocate(8).putDouble(secret).array(), ISO_8859_1)))
                    .as("%s on the wire", secret)
                    .isNegative());
  }

  @Test
  void wholeEarlierRunOfTheSameFleetReplayedChangesNothing() {
    Trial earlier = new Trial(SCENARIO);
    Eavesdropper tape =
        new Eavesdropper(earlier.network.link("tape"), earlier.fleet.id(), message -> {});
    List<Double> honest = earlier.start().runTo(20).states();
    earlier.controls().stop();
    earlier.runFor(0.1);

    Trial later =
        new Trial(earlier.fleet, new StillWorld(SCENARIO), CustomParts.NONE, Optional.empty())
            .start();
    Eavesdropper player = new Eavesdropper(later.network.link("player"), "none", message -> {});
    while (later.round() < 20) {
      tape.heard.forEach(message -> player.link.publish(message.topic(), message.bytes()));
      later.rig.advance();
    }
    assertThat(later.states()).isEqualTo(honest);
    assertThat(later.alerts).isEmpty();
    assertThat(later.runFor(0.5).refused(0, Refusal.FORGED)).isGreaterThan(1000);
  }

  @Test
  void replaysFromBeforeARebootOrANewRunChangeNothing() {
    Trial trial = new Trial(FiveRobots.with());
    Eavesdropper tape =
        new Eavesdropper(trial.network.link("tape"), trial.fleet.id(), message -> {});
    List<Double> honest = trial.start().runTo(12).states();
    List<Eavesdropper.Message> recorded = List.copyOf(tape.heard);
    Eavesdropper player = new Eavesdropper(trial.network.link("player"), "none", message -> {});
    tape.link.close();

    trial.rig.boot(2);
    trial.runFor(0.1);
    trial.controls().newRun();
    trial.controls().start();
    while (trial.round() < 12) {
      recorded.forEach(message -> player.link.publish(message.topic(), message.bytes()));
      trial.rig.advance();
    }
    assertThat(trial.states()).isEqualTo(honest);
    assertThat(trial.alertNames()).containsExactly("rebooted 3");
  }
}
