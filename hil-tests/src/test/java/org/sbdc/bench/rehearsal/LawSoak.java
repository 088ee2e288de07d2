package org.sbdc.bench.rehearsal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.SplittableRandom;
import org.sbdc.bench.rig.Trial;
import org.sbdc.bench.soak.RandomScenario;
import org.sbdc.mqtt.kinds.Plugins;
import org.sbdc.station.cli.PluginFlag;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.scenario.ScenarioReader;

/**
 * The audited law consensus.py on the soak's random swarms and attacks, with loss, a reboot and a
 * stop. It runs in a process of its own, since a law stays loaded.
 */
final class LawSoak {
  private static final int ATTACK_SECONDS = 3;

  private LawSoak() {}

  /** Takes the law's file, and the first and the last seed. */
  public static void main(String[] args) {
    Plugins.load(Path.of(args[0]), PluginFlag.TABLES);
    for (long seed = Long.parseLong(args[1]); seed <= Long.parseLong(args[2]); seed++) {
      System.err.println("seed " + seed);
      run(seed);
    }
  }

  private static void run(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    String text =
        RandomScenario.draw("average", random.split(), ATTACK_SECONDS)
            .replace("task: average", "task: consensus\nnetwork: {loss: 0.1, delay_ms: 5}")
            .replaceFirst("on_tamper: .*", "on_tamper: rebroadcast");
    Scenario scenario = ScenarioReader.read("soak.yaml", text, seed);
    int victim = random.nextInt(scenario.robots().size());
    Trial trial = new Trial(scenario).start().runTo(0).runFor(random.nextDouble(1));

    trial.rig.kill(victim);
    trial.runFor(random.nextDouble(3)).rig.boot(victim);
    trial.runFor(ATTACK_SECONDS).controls().stop();
    trial.runFor(1).controls().clear();
    trial.runFor(1).controls().start();
    trial.runFor(1).runUntil(() -> spread(trial) < 1e-4);

    DoubleSummaryStatistics starts =
        scenario.robots().stream().mapToDouble(robot -> robot.start().get(0)).summaryStatistics();
    assertThat(trial.states()).as(text).allMatch(x -> x >= starts.getMin() && x <= starts.getMax());
    assertThat(trial.alertNames())
        .as(text)
        .noneMatch(name -> name.matches("(lying|disputed|task_failed) .*"));
  }

  private static double spread(Trial trial) {
    DoubleSummaryStatistics now = trial.states().stream().mapToDouble(x -> x).summaryStatistics();
    return now.getMax() - now.getMin();
  }
}
