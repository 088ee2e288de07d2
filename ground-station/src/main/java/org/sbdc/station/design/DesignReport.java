package org.sbdc.station.design;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sbdc.core.Internal;
import org.sbdc.station.cli.Table;
import org.sbdc.station.theory.Figures;

/** A design in words, and as JSON. */
@Internal
public final class DesignReport {
  private static final int BRIDGES_NAMED = 4;

  private final Design design;
  private final String figure;

  public DesignReport(Design design) {
    this.design = design;
    figure = design.goal() == DesignGoal.MARGIN ? "the smallest ρ" : "λ₂";
  }

  public Map<String, Object> json() {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("for", design.goal());
    json.put("before", json(design.before()));
    json.put("after", json(design.after()));
    json.put("bound", design.bound());
    json.put("gap", design.gap());
    json.put("bridges", design.bridges().stream().map(design.input()::between).toList());
    json.put("new_edge", design.newEdge().map(this::json));
    json.put("notes", notes());
    json.put(
        "weights", IntStream.range(0, design.weights().size()).mapToObj(this::weight).toList());
    return json;
  }

  private static Map<String, Object> json(Merit merit) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("min_rho", merit.minRho());
    json.put("lambda_2", merit.lambda2());
    json.put("epsilon_star", merit.epsilonStar());
    return json;
  }

  private Map<String, Object> json(Design.NewEdge edge) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("between", between(edge));
    json.put("reaches", edge.value());
    return json;
  }

  /** In the form that the console's {@code weights} command takes. */
  private Map<String, Object> weight(int edge) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("edge", design.input().between(edge));
    json.put("weight", design.weights().get(edge));
    return json;
  }

  public void print(PrintWriter out) {
    Merit before = design.before();
    Merit after = design.after();
    new Table("", "before", "after")
        .row("smallest ρ", before.minRho(), after.minRho())
        .row("λ₂", before.lambda2(), after.lambda2())
        .row("ε*", before.epsilonStar(), after.epsilonStar())
        .print(out);
    out.println();
    notes().forEach(out::println);
  }

  /** One line on a search that is still going. */
  public String progress() {
    return "%s is %s so far, and the best is at most %s"
        .formatted(
            figure, Figures.of(design.after().of(design.goal())), roundedUp(design.bound(), 6));
  }

  private List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (design.after().equals(design.before())) {
      notes.add("No better weights were found, so they stay as they are.");
    }
    notes.add(
        "Proved bound: no weights within the budget raise %s above %s, which is %s%% more."
            .formatted(figure, roundedUp(design.bound(), 7), roundedUp(100 * design.gap(), 2)));
    if (design.after().lambda2() < design.before().lambda2()) {
      notes.add(
          "λ₂ falls, so the swarm agrees more slowly. A design that keeps the speed avoids that.");
    }
    if (!design.bridges().isEmpty()) {
      notes.add(bridges());
      notes.add(
          design.newEdge().map(this::advice).orElse("No one new edge was found that lifts it."));
    }
    return notes;
  }

  private String bridges() {
    int count = design.bridges().size();
    String named =
        design.bridges().stream()
            .limit(BRIDGES_NAMED)
            .map(edge -> String.join("-", design.input().between(edge)))
            .collect(Collectors.joining(", "));
    return count == 1
        ? "The bridge " + named + " sets the limit: it is the only way between its two sides."
        : "The bridges %s%s set the limit: each is the only way between its two sides."
            .formatted(
                named, count > BRIDGES_NAMED ? " and " + (count - BRIDGES_NAMED) + " more" : "");
  }

  private String advice(Design.NewEdge edge) {
    String name = String.join("-", between(edge));
    if (edge.value().isEmpty()) {
      return "The new edge that promises most is " + name + ": add it, and design again.";
    }
    return "%s is %s: designed with it, %s is %s."
        .formatted(
            edge.bestOfAll()
                ? "The new edge that would help most"
                : "Of the new edges that promise most, the best",
            name,
            figure,
            Figures.of(edge.value().getAsDouble(), 4));
  }

  private List<String> between(Design.NewEdge edge) {
    return Stream.of(edge.first(), edge.second())
        .map(robot -> design.input().robots().get(robot).id())
        .toList();
  }

  /** A bound must still hold as it is printed. */
  private static String roundedUp(double value, int digits) {
    return Figures.of(
        new BigDecimal(value, new MathContext(digits, RoundingMode.UP)).doubleValue(), digits);
  }
}
