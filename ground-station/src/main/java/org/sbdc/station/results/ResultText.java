package org.sbdc.station.results;

import static java.util.stream.Collectors.joining;

import java.io.PrintWriter;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import org.sbdc.core.Internal;
import org.sbdc.mqtt.frames.Refusal;
import org.sbdc.station.cli.Table;
import org.sbdc.station.scenario.LawSpec;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.scenario.Verdict;
import org.sbdc.station.theory.Figures;

/** A result for a person at a terminal. */
public final class ResultText {
  private static final int ROWS = 12;

  private ResultText() {}

  public static void print(RunResult result, PrintWriter out) {
    out.printf(
        "%s: %s after %d rounds. %s%n%n",
        result.scenario().name(), word(result.verdict()), result.rounds(), result.reason());
    if (result.hasAnswer()) {
      printStates(result, out);
    }
    line(
        out,
        "predicted",
        result
            .theory()
            .prediction()
            .verdict()
            .map(ResultText::word)
            .orElse("not known beforehand"));
    line(out, "ε", Table.number(result.epsilon()));
    if (result.scenario().task() instanceof LawSpec) {
      line(out, "margins", result.theory().wording().marginsMeaning());
    }
    if (result.theory().swarmGoal().endsOnAverage()) {
      line(
          out,
          "true average",
          numbers(result.goal().orElseThrow())
              + "; the furthest robot is "
              + Table.number(result.distanceFromGoal())
              + (result.isWrongAgreement() ? " from it: a WRONG AGREEMENT" : " from it"));
    }
    result
        .motion()
        .ifPresentOrElse(
            figures -> printMotion(figures, result.theory().swarmGoal().isJudged(), out),
            () -> printModelError(result, out));
    line(out, "ticks", result.steps().ticks() + (result.steps().exact() ? "" : "; not exact"));
    line(out, "lost frames", Long.toString(result.counters().lost()));
    if (result.link().crowded() || result.link().slowest().isPresent()) {
      line(out, "link", result.link().summary());
    }
    result.link().air().ifPresent(air -> line(out, "air", air.perRoundWords()));
    line(out, "audit", result.audit().unchecked().words());
    line(out, "rejected", result.counters().rejected() + causes(result.counters().refusals()));
    line(
        out,
        "timing",
        String.format(
            Locale.ROOT,
            "%.0f rounds/s, %d overruns",
            result.rounds() / result.wallSeconds(),
            result.counters().overruns()));
    if (!result.alerts().isEmpty()) {
      out.println();
      result.alerts().stream()
          .limit(ROWS)
          .forEach(
              alert -> out.printf("round %d: %s%n", alert.round(), firstLine(alert.message())));
      more(out, result.alerts().size() + result.alertsDropped(), "alerts");
    }
  }

  /** A law's traceback is shown once, with the failure that ends the command. */
  private static String firstLine(String message) {
    return message.lines().findFirst().orElse("");
  }

  private static void printMotion(MotionFigures figures, boolean hasPlaces, PrintWriter out) {
    double seconds = figures.inPlaceSeconds();
    if (hasPlaces) {
      line(
          out,
          "in place",
          Double.isNaN(seconds) ? "not at the end" : "after " + Figures.of(seconds, 3) + " s");
    }
    double metres = figures.closestMetres();
    line(
        out,
        "closest pass",
        Double.isNaN(metres) ? "unknown" : Figures.of(metres, 3) + " m between centres");
  }

  private static void printModelError(RunResult result, PrintWriter out) {
    String followed =
        result.modelRounds() < result.rounds() ? " up to round " + result.modelRounds() : "";
    line(
        out,
        "model error",
        Double.isNaN(result.modelError())
            ? "unknown"
            : Table.number(result.modelError()) + followed);
  }

  private static void printStates(RunResult result, PrintWriter out) {
    Table table = new Table("robot", "final state");
    for (int robot = 0; robot < Math.min(ROWS, result.states().length); robot++) {
      double[] state = result.states()[robot];
      table.row(
          result.scenario().robots().get(robot).id(),
          state.length == 1 ? (Object) state[0] : numbers(state));
    }
    table.print(out);
    more(out, result.states().length, "robots");
    out.println();
  }

  /** The message for a task that failed, or a scenario whose {@code expect} was not met. */
  public static String unmet(RunResult result) {
    return unmet(result, result.scenario());
  }

  /** The same, for a run of a copy of the scenario that the user wrote. */
  @Internal
  public static String unmet(RunResult result, Scenario written) {
    if (result.taskFailure().isPresent()) {
      return result.taskFailure().get().message();
    }
    return "%s: expected %s, but the verdict is %s"
        .formatted(
            written.place("expect"),
            word(result.scenario().expect().orElseThrow()),
            word(result.verdict()));
  }

  public static String word(Verdict verdict) {
    return verdict.name().toLowerCase(Locale.ROOT);
  }

  private static void line(PrintWriter out, String label, String value) {
    out.printf("%-13s %s%n", label, value);
  }

  private static void more(PrintWriter out, long total, String things) {
    if (total > ROWS) {
      out.printf("… and %d more %s, which --json lists%n", total - ROWS, things);
    }
  }

  private static String numbers(double[] values) {
    return Arrays.stream(values).mapToObj(Table::number).collect(joining(", "));
  }

  private static String causes(Map<Refusal, Long> refusals) {
    return refusals.isEmpty()
        ? ""
        : refusals.entrySet().stream()
            .map(cause -> cause.getValue() + " " + cause.getKey().key())
            .collect(joining(", ", " (", ")"));
  }
}
