package org.sbdc.core.rounds;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.sbdc.core.decoding.Decoder;
import org.sbdc.core.tasks.Settings;
import org.sbdc.core.tasks.Tasks;

/** A robot with a spare edge that has no weight is never steady, so it takes no short cut. */
class SteadyRoundTest {
  private static final int EDGES = 2;

  @ParameterizedTest
  @EnumSource(Guard.class)
  void shortCutGivesWhatTheLongWayGives(Guard guard) {
    for (int seed = 0; seed < 40; seed++) {
      Robot usual = new Robot(EDGES, guard, seed);
      Robot neverSteady = new Robot(EDGES + 1, guard, seed);
      for (int step = 0; step < 400; step++) {
        assertThat(usual.step()).as("seed %d, step %d", seed, step).isEqualTo(neverSteady.step());
      }
    }
  }

  /** Its neighbours repeat its own slots, but for a rare upset of each kind. */
  private static final class Robot {
    private final Agent agent;
    private final Inputs in;
    private final Outputs out;
    private final Random random;
    private int silentRounds;
    private boolean neighbourHalves;

    Robot(int degree, Guard guard, int seed) {
      Task task = Tasks.create("average", Settings.NONE.with("start", 3), degree, guard);
      Decoder[] decoders = new Decoder[degree];
      Arrays.fill(decoders, Decoder.affine(1, 0));
      agent = new Agent(task, guard, decoders, new Decoder[0]);
      in = new Inputs(task);
      out = new Outputs(task);
      random = new Random(seed);
      offer(0);
    }

    private boolean rarely() {
      return random.nextInt(80) == 0;
    }

    private void offer(long fromRound) {
      Piece piece = new Piece(in.heard.length, 0);
      piece.number = fromRound;
      piece.fromRound = fromRound;
      piece.epsilon = 0.1;
      for (int edge = 0; edge < EDGES; edge++) {
        piece.included[edge] = true;
        piece.edges[edge] = random.nextInt(4);
      }
      agent.offer(piece, new Receipt(in.heard.length, 0));
    }

    List<Object> step() {
      if (random.nextInt(40) == 0) {
        offer(in.round + random.nextInt(6));
      }
      in.stopped = rarely();
      in.finished = rarely();
      for (int edge = 0; edge < EDGES; edge++) {
        Slot heard = in.heard[edge];
        heard.set(out.slots[edge]);
        heard.round = rarely() ? Slot.NOTHING : heard.round;
        heard.gain /= rarely() ? 2 : 1;
        heard.nextGain /= rarely() ? 2 : 1;
        in.gone[edge] = rarely();
      }
      in.heard[1].gain /= neighbourHalves ? 2 : 1;
      neighbourHalves = neighbourHalves ? random.nextBoolean() : rarely();
      in.heard[1].nextGain /= neighbourHalves ? 2 : 1;
      silentRounds = rarely() ? Agent.SILENT_ROUNDS - random.nextInt(2) : silentRounds - 1;
      in.heard[0].round = silentRounds > 0 ? Slot.NOTHING : in.heard[0].round;
      in.round += rarely() ? random.nextInt(3) : 1;
      agent.step(in, out);
      return outputs();
    }

    private List<Object> outputs() {
      List<Object> all =
          new ArrayList<>(List.of(out.round, out.codeword, out.lost, out.state[0], out.used.round));
      for (int edge = 0; edge < EDGES; edge++) {
        Slot slot = out.slots[edge];
        all.addAll(List.of(slot.round, slot.gain, slot.nextGain, Arrays.toString(slot.values)));
        all.addAll(List.of(out.used.gain[edge], out.used.heardRound[edge]));
      }
      for (int alert = 0; alert < out.alerts.count(); alert++) {
        all.addAll(List.of(out.alerts.kind(alert), out.alerts.edge(alert)));
      }
      return all;
    }
  }
}
