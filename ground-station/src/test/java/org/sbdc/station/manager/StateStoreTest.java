package org.sbdc.station.manager;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sbdc.mqtt.bundle.BadFileException;
import org.sbdc.mqtt.bundle.CheckedText;
import org.sbdc.mqtt.frames.Run;
import org.sbdc.station.fleet.Fleet;
import org.sbdc.station.fleet.Fleets;
import org.sbdc.station.scenario.Change;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.scenario.ScenarioReader;

class StateStoreTest {
  private static final Scenario PAIR = ScenarioReader.read("pair.txt", "a b", 1);
  private static final Scenario PATH = ScenarioReader.read("path.txt", "a b\nb c", 1);

  @TempDir Path folder;

  private StateStore bootOn(Scenario scenario) {
    return new StateStore(
        Fleets.ephemeral(scenario, "memory"), Optional.of(folder), UnaryOperator.identity());
  }

  private static void save(StateStore store, UnaryOperator<SwarmState> change) {
    store.replace(change.apply(store.get()));
    store.save();
  }

  @Test
  void aRevokedRobotStaysRevokedThoughTheStationRanWithoutItMeanwhile() {
    save(bootOn(PATH), state -> state.with(state.plan().revoking(2)));

    StateStore meanwhile = bootOn(PAIR);
    save(meanwhile, state -> state.stopped(7));

    assertThat(meanwhile.get().plan().revoked()).isEmpty();
    assertThat(bootOn(PATH).get().plan().revoked()).containsExactly(2);
  }

  @Test
  void everyPartOfTheStateIsReadBack() throws IOException, BadFileException {
    Fleet fleet = Fleets.ephemeral(PATH, "memory");
    Path file = folder.resolve("plan.txt");
    for (int seed = 0; seed < 20; seed++) {
      Random random = new Random(seed);
      SwarmState state = new SwarmState(fleet.scenario()).continuedAs(new Run(5, 0, Run.NEVER));
      state = state.afterEvents(3, state.plan().objective());
      for (int step = 0; step < 12; step++) {
        state = changed(state, random);
        Files.write(file, new PlanFormat(fleet).write(state));
        assertThat(new PlanFormat(fleet).read(file)).as("seed %d", seed).isEqualTo(state);
      }
    }
  }

  private static SwarmState changed(SwarmState state, Random random) {
    int robot = random.nextInt(3);
    int edge = random.nextInt(2);
    List<Double> point = List.of(random.nextGaussian(), random.nextGaussian());
    Plan plan = state.plan();
    return switch (random.nextInt(11)) {
      case 0 -> state.stopped(random.nextLong());
      case 1 -> state.cleared(LongStream.of(random.nextLong()));
      case 2 -> state.with(plan.revoking(robot));
      case 3 -> state.with(plan.leavingOut(List.of(robot)));
      case 4 -> state.with(plan.closing(edge));
      case 5 -> state.after(new Change.Cut(edge));
      case 6 -> state.after(new Change.Weights(Map.of(edge, random.nextDouble())));
      case 7 -> state.after(new Change.GoTo(point));
      case 8 -> state.after(new Change.Offsets(Map.of(robot, point)));
      case 9 -> state.afterEvents(random.nextInt(99), plan.after(new Change.Cut(edge)).objective());
      default -> state.continuedAs(new Run(state.progress().runId(), 0, Run.NEVER).successor());
    };
  }

  @Test
  void aReleasedPlanOpensWhole() throws IOException {
    CheckedText.Kind released = new CheckedText.Kind("plan", 1, 1 << 20, "");
    Map<String, String> values =
        Map.of(
            "stop", "9",
            "cleared.0", "8",
            "ended.0", "4",
            "revoked.2", "yes",
            "weight.0-1.instead-of.1.0", "0.5",
            "run.id", "5",
            "run.events-until", "30",
            "run.cut.1-2", "yes");
    Files.write(folder.resolve("plan.txt"), CheckedText.format(released, "", values));

    SwarmState state = bootOn(PATH).get();

    assertThat(state.stops()).isEqualTo(new SwarmState.Stops(9, List.of(8L)));
    assertThat(state.endedRuns()).containsExactly(4L);
    assertThat(state.plan().revoked()).containsExactly(2);
    assertThat(state.standing().weights()).isEqualTo(Map.of(0, 0.5));
    assertThat(state.progress()).isEqualTo(new SwarmState.Progress(5, true, 30));
    assertThat(state.plan().objective().cut()).containsExactly(1);
  }
}
