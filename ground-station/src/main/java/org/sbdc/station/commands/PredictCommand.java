package org.sbdc.station.commands;

import java.io.PrintWriter;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sbdc.station.cli.Json;
import org.sbdc.station.cli.Progress;
import org.sbdc.station.cli.ScenarioFile;
import org.sbdc.station.cli.Table;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.theory.Forecast;
import org.sbdc.station.theory.Phase;
import org.sbdc.station.theory.Theory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
    name = "predict",
    description = "Run the task's equations with no firmware, in steps or in continuous time.")
final class PredictCommand implements Runnable {
  private static final double MOST_SECONDS = 1e9;
  private static final int ROWS = 40;

  @Spec private CommandSpec command;
  @Mixin private ScenarioFile file;

  @Option(
      names = "--rounds",
      paramLabel = "N",
      description = "Take N steps (default: the scenario's rounds).")
  private @Nullable Long rounds;

  @Option(
      names = "--seconds",
      paramLabel = "T",
      description = "Solve in continuous time up to T. Round k is at the time k·ε.")
  private @Nullable Double seconds;

  @Option(names = "--json", description = "Print one JSON object.")
  private boolean json;

  @Override
  public void run() {
    checkFlags();
    Scenario scenario = file.load();
    Theory theory = Theory.of(scenario);
    theory.check();
    Map<String, Object> result = new LinkedHashMap<>();
    double[][] states;
    String when;
    Theory atTheEnd;
    if (seconds != null) {
      try (Progress progress = new Progress(scenario.name(), 1000)) {
        states = Forecast.afterSeconds(theory, seconds, progress::update);
      }
      atTheEnd = theory.phaseAt((long) Math.ceil(Phase.roundAt(theory, seconds)) - 1).theory();
      result.put("seconds", seconds);
      when = "at t = " + Table.number(seconds) + " in continuous time";
    } else {
      long steps =
          rounds != null
              ? rounds
              : scenario
                  .rounds()
                  .orElseThrow(
                      () -> usage("say how far to predict: add --rounds N or --seconds T"));
      try (Progress progress = new Progress(scenario.name(), steps)) {
        states = Forecast.afterRounds(theory, steps, progress::update);
      }
      atTheEnd = theory.phaseAt(steps - 1).theory();
      result.put("rounds", steps);
      when = "after " + steps + " rounds at ε = " + Table.number(atTheEnd.epsilon());
    }
    PrintWriter out = command.commandLine().getOut();
    if (json) {
      Map<String, double[]> byId = new LinkedHashMap<>();
      for (int robot = 0; robot < states.length; robot++) {
        byId.put(scenario.robots().get(robot).id(), states[robot]);
      }
      result.put("epsilon", atTheEnd.epsilon());
      result.put("spread", atTheEnd.spread(states));
      result.put("final", byId);
      Json.print(out, result);
    } else {
      print(scenario, atTheEnd, when, states, out);
    }
  }

  private void checkFlags() {
    if (rounds != null && seconds != null) {
      throw usage("give --rounds or --seconds, not both");
    }
    if (rounds != null && (rounds < 0 || rounds > Scenario.MAX_ROUNDS)) {
      throw usage("--rounds must be from 0 to " + Scenario.MAX_ROUNDS);
    }
    if (seconds != null && !(seconds >= 0 && seconds <= MOST_SECONDS)) {
      throw usage("--seconds must be from 0 to " + Table.number(MOST_SECONDS));
    }
  }

  private ParameterException usage(String message) {
    return new ParameterException(command.commandLine(), message);
  }

  private static void print(
      Scenario scenario, Theory theory, String when, double[][] states, PrintWriter out) {
    double spread = theory.spread(states);
    out.printf(
        "%s: the model %s. %s%n%n",
        scenario.name(),
        when,
        Double.isFinite(spread)
            ? "The spread is " + Table.number(spread) + "."
            : "The states have overflowed.");
    Table table = new Table("robot", "state");
    for (int robot = 0; robot < Math.min(ROWS, states.length); robot++) {
      double[] state = states[robot];
      table.row(
          scenario.robots().get(robot).id(),
          state.length == 1
              ? (Object) state[0]
              : Arrays.stream(state).mapToObj(Table::number).collect(Collectors.joining(", ")));
    }
    table.print(out);
    if (states.length > ROWS) {
      out.printf("… and %d more robots, which --json lists%n", states.length - ROWS);
    }
    if (!theory.gathered(states, scenario.tolerance())) {
      theory.wording().whyNoAnswer().ifPresent(why -> out.printf("%n%s%n", why));
    }
    if (!scenario.attacks().isEmpty() || !scenario.hasPerfectLink()) {
      out.printf(
          "%nThe model obeys every insider and loses no frame. `sbdc bench` has the guard and the network.%n");
    }
  }
}
