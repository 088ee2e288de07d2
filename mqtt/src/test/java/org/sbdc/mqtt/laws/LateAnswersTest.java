package org.sbdc.mqtt.laws;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sbdc.core.body.Wish;
import org.sbdc.core.decoding.Decoder;
import org.sbdc.core.rounds.Agent;
import org.sbdc.core.rounds.Guard;
import org.sbdc.core.rounds.Inputs;
import org.sbdc.core.rounds.Outputs;
import org.sbdc.core.rounds.Slot;
import org.sbdc.core.rounds.Task;
import org.sbdc.core.tasks.Settings;

/** A law's task with no host, so that the test says when each answer comes. */
class LateAnswersTest {
  private static final long MILLI = 1_000_000;

  private Agent agent;
  private LawCalls calls;
  private Inputs in;
  private Outputs out;

  @BeforeEach
  void openRoundZero(@TempDir Path work) throws IOException {
    Outline steps = new Outline(false, List.of(-1, 1, -1, -1));
    Settings settings =
        new LawSettings("a", "{}", new double[1], 50, 2, steps, 1, 1)
            .addTo(Settings.NONE.with("start", 0));
    LawFile law = LawFile.read(Files.writeString(work.resolve("mine.py"), ""));
    Task task = new FileLaw(law).create(settings, 0, Guard.OBSERVE);
    calls = LawCalls.of(task).orElseThrow();
    agent = new Agent(task, Guard.OBSERVE, new Decoder[0], new Decoder[0]);
    in = new Inputs(task);
    out = new Outputs(task);
    tick(0);
    answer(5);
  }

  @Test
  void aRoundStaysOpenUntilItsAnswerAndThenTheDueOneOpens() {
    tick(1);
    tick(2);
    assertThat(agent.isHeld()).isTrue();
    assertThat(out.round).isZero();
    assertThat(out.used.round).isEqualTo(Slot.NOTHING);
    assertThat(out.state).containsExactly(5, 5);

    answer(6);

    assertThat(out.round).isEqualTo(2);
    assertThat(out.used.round).isZero();
    assertThat(out.state).containsExactly(6, 6);
  }

  @Test
  void aWishHoldsUntilItsQuestionIsATenthOfASecondOld() {
    assertThat(wishAt(0)).isZero();
    calls.deliver(new Answer(true, new double[] {0.3, 0}, Optional.empty()));

    assertThat(wishAt(20)).isEqualTo(0.3);
    assertThat(wishAt(99)).isEqualTo(0.3);
    assertThat(wishAt(101)).isZero();
    calls.deliver(new Answer(true, new double[] {0.4, 0}, Optional.empty()));
    assertThat(wishAt(140)).as("the answer to the question of 20 ms").isZero();
    calls.deliver(new Answer(true, new double[] {0.5, 0}, Optional.empty()));
    assertThat(wishAt(160)).isEqualTo(0.5);
  }

  private void tick(long round) {
    in.round = round;
    agent.step(in, out);
  }

  private void answer(double state) {
    calls.deliver(new Answer(false, new double[] {1, state, state}, Optional.empty()));
    agent.resume(in, out);
  }

  private double wishAt(long millis) {
    Wish wish = new Wish();
    in.nowNanos = millis * MILLI;
    calls.drive(in, wish);
    return wish.x;
  }
}
