package org.sbdc.bench.cli;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.sbdc.station.results.ResultJson;
import org.sbdc.station.results.RunResult;
import org.sbdc.station.scenario.Verdict;

/** The figures of many runs of one scenario, and which of the runs are odd. */
final class SeedSummary {
  static final String FAILED = "failed";

  /** Keys of a result. */
  static final List<String> FIGURES =
      List.of(
          "rounds",
          "ticks",
          "spread",
          "distance_from_average",
          "closest_m",
          "in_place_s",
          "model_error",
          "lost",
          "rejected",
          "alerts");

  /** The others are mostly rounding, or follow from these. */
  private static final List<String> TELLING = List.of("rounds", "closest_m", "alerts");

  /** A run that failed has {@link #FAILED} for its verdict, its error, and no figures. */
  record Run(
      long seed,
      String verdict,
      Map<String, Double> figures,
      boolean wrongAgreement,
      String error) {
    double figure(String key) {
      return figures.getOrDefault(key, Double.NaN);
    }
  }

  private final Optional<String> expected;
  private final List<Run> runs = new ArrayList<>();

  SeedSummary(Optional<Verdict> expected) {
    this.expected = expected.map(SeedSummary::word);
  }

  void add(long seed, RunResult result) {
    Map<String, Object> json = ResultJson.of(result);
    json.put("alerts", result.alerts().size() + result.alertsDropped());
    Map<String, Double> figures = new LinkedHashMap<>();
    for (String key : FIGURES) {
      if (json.get(key) instanceof Number number) {
        figures.put(key, number.doubleValue());
      }
    }
    runs.add(new Run(seed, word(result.verdict()), figures, result.isWrongAgreement(), ""));
  }

  void addFailure(long seed, String error) {
    runs.add(new Run(seed, FAILED, Map.of(), false, error));
  }

  List<Run> runs() {
    return runs;
  }

  /** A count for each verdict that some run had. */
  Map<String, Integer> verdicts() {
    Map<String, Integer> counts = new TreeMap<>();
    runs.forEach(run -> counts.merge(run.verdict(), 1, Integer::sum));
    return counts;
  }

  /** The verdict that most runs had. There must be a run. */
  String commonest() {
    return Collections.max(verdicts().entrySet(), Map.Entry.comparingByValue()).getKey();
  }

  /** The verdict, or a count for each if the runs differ. */
  String outcome() {
    long wrong = wrongAgreements();
    return (verdicts().size() == 1 ? commonest() : counted(verdicts()))
        + (wrong == 0
            ? ""
            : wrong == runs.size()
                ? ", off the true average"
                : ", " + wrong + " off the true average");
  }

  /** How many runs came together on another value than the true average. */
  long wrongAgreements() {
    return runs.stream().filter(Run::wrongAgreement).count();
  }

  static String counted(Map<String, Integer> verdicts) {
    return verdicts.entrySet().stream()
        .map(count -> count.getValue() + " " + count.getKey())
        .collect(Collectors.joining(", "));
  }

  /** NaN if no run has the figure. */
  double median(String figure) {
    return new Distribution(runs.stream().mapToDouble(run -> run.figure(figure))).quantile(0.5);
  }

  /** The figures that some run has. */
  Map<String, Distribution> distributions() {
    Map<String, Distribution> all = new LinkedHashMap<>();
    FIGURES.forEach(
        key -> all.put(key, new Distribution(runs.stream().mapToDouble(run -> run.figure(key)))));
    all.values().removeIf(figure -> figure.count() == 0);
    return all;
  }

  /** Why each odd run is so, by its seed. */
  Map<Long, String> odd() {
    Map<Long, String> odd = new LinkedHashMap<>();
    if (runs.isEmpty()) {
      return odd;
    }
    String usual = expected.orElseGet(this::commonest);
    boolean mostAreRight = 2 * wrongAgreements() <= runs.size();
    Map<String, Distribution> telling = distributions();
    telling.keySet().retainAll(TELLING);
    for (Run run : runs) {
      if (run.verdict().equals(FAILED)) {
        odd.put(run.seed(), "failed: " + run.error());
      } else if (!run.verdict().equals(usual)) {
        odd.put(run.seed(), run.verdict() + ", not " + usual);
      } else if (run.wrongAgreement() && mostAreRight) {
        odd.put(run.seed(), "a wrong agreement, off the true average");
      }
      telling.forEach(
          (key, figure) -> {
            if (figure.isFarOut(run.figure(key))) {
              odd.putIfAbsent(run.seed(), key + " is far from the others'");
            }
          });
    }
    return odd;
  }

  private static String word(Verdict verdict) {
    return verdict.name().toLowerCase(Locale.ROOT);
  }
}
