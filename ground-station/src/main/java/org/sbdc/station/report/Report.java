package org.sbdc.station.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sbdc.core.Internal;
import org.sbdc.station.results.MotionFigures;
import org.sbdc.station.results.RunResult;
import org.sbdc.station.results.Trajectory;
import org.sbdc.station.scenario.Delay;
import org.sbdc.station.scenario.Robot;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.theory.Figures;
import org.sbdc.station.theory.Prediction;
import org.sbdc.station.timeline.DetailSamples;

/** Writes {@code report.html}. */
public final class Report {
  /**
   * One run of a report.
   *
   * @param command what repeats it
   * @param story what the run is meant to show; may be empty
   * @param caveat what the command does not repeat; may be empty
   */
  public record Act(
      String title,
      RunResult result,
      String command,
      @Internal String story,
      @Internal String caveat) {
    /** A run with no story, which its command repeats. */
    public Act(String title, RunResult result, String command) {
      this(title, result, command, "", "");
    }
  }

  private Report() {}

  /** Writes one page. With several acts, it has a summary on top that switches between them. */
  public static void write(List<Act> acts, Path file) {
    SizeLimits budget = new SizeLimits(acts.size());
    Page.write(
        "report/report.js",
        Map.of("runs", acts.stream().map(act -> data(act, budget)).toList()),
        file);
  }

  private static Map<String, Object> data(Act act, SizeLimits budget) {
    RunResult result = act.result();
    AttackMarks attacks = new AttackMarks(result);
    Optional<Trajectory> trajectory = result.trajectory().filter(kept -> !kept.isEmpty());
    Map<String, Object> run = new LinkedHashMap<>();
    run.put("title", act.title());
    run.put("story", act.story());
    run.put(
        "about",
        about(result.scenario())
            + result.warnings().stream().map(words -> " · " + words).collect(Collectors.joining()));
    run.put("verdict", result.verdict());
    run.put("reason", result.reason());
    run.put(
        "off_average",
        Optional.of(result.distanceFromGoal()).filter(far -> result.isWrongAgreement()));
    run.put("expect", result.scenario().expect());
    Prediction prediction = result.theory().prediction();
    run.put("prediction", Map.of("verdict", prediction.verdict(), "reason", prediction.reason()));
    run.put("figures", figures(result));
    run.put("film", trajectory.flatMap(kept -> Snapshots.of(result, kept, budget)));
    run.put(
        "plots",
        trajectory
            .map(kept -> new RunPlots(result, kept, budget).plots())
            .orElse(List.of())
            .stream()
            .map(plot -> attacks.mark(plot).data())
            .toList());
    run.put("details", details(result, budget));
    run.put("timeline", attacks.lanes().map(Plot::data));
    run.put("tables", new RunTables(result, budget).tables());
    run.put("command", act.command());
    run.put("command_note", act.caveat());
    return run;
  }

  /** The whole state of a law in a file, of which the page plots any one number. */
  private static Optional<Map<String, Object>> details(RunResult result, SizeLimits budget) {
    List<DetailSamples.Sample> samples = result.timeline().details().all();
    if (samples.isEmpty()) {
      return Optional.empty();
    }
    int robots = Math.min(result.states().length, budget.robots());
    List<String> values = new ArrayList<>();
    for (int detail : IntStream.range(0, samples.get(0).values().length).toArray()) {
      values.add(
          Base64Doubles.of(
              IntStream.range(0, robots)
                  .boxed()
                  .flatMapToDouble(
                      robot ->
                          samples.stream().mapToDouble(sample -> sample.values()[detail][robot]))
                  .toArray()));
    }
    return Optional.of(
        Map.of(
            "robots", result.scenario().robots().stream().limit(robots).map(Robot::id).toList(),
            "rounds",
                Base64Doubles.of(
                    samples.stream().mapToDouble(sample -> (double) sample.round()).toArray()),
            "values", values));
  }

  private static String about(Scenario scenario) {
    Delay delay = scenario.options().delay();
    return "%d robots and %d edges · task %s · guard %s · on tamper: %s · %s Hz%s%s"
        .formatted(
            scenario.robots().size(),
            scenario.edges().size(),
            scenario.task().name(),
            scenario.guard().name().toLowerCase(Locale.ROOT),
            scenario.onTamper().name().toLowerCase(Locale.ROOT),
            Figures.of(scenario.rateHz()),
            scenario.loss() > 0 ? " · " + Figures.of(100 * scenario.loss()) + "% loss" : "",
            delay.equals(Delay.NONE)
                ? ""
                : " · %s ± %s ms delay"
                    .formatted(Figures.of(delay.millis()), Figures.of(delay.jitterMillis())));
  }

  private static Map<String, Object> figures(RunResult result) {
    Map<String, Object> figures = new LinkedHashMap<>();
    figures.put("rounds", result.rounds());
    if (result.motion().isPresent()) {
      MotionFigures motion = result.motion().get();
      boolean shaped = result.scenario().task().motion().orElseThrow().formation();
      if (result.theory().swarmGoal().isJudged()) {
        figures.put(shaped ? "shape error" : "crowd's width", measure(result.spread(), "m"));
        figures.put("in place after", measure(motion.inPlaceSeconds(), "s"));
      }
      figures.put("closest pass", measure(motion.closestMetres(), "m"));
    } else {
      figures.put("final spread", Figures.of(result.spread(), 3));
      if (result.theory().swarmGoal().endsOnAverage()) {
        double[] average = result.goal().orElseThrow();
        if (average.length == 1) {
          figures.put("true average", Figures.of(average[0], 4));
        }
        figures.put("off the average", Figures.of(result.distanceFromGoal(), 3));
      }
      figures.put("model error", result.modelError());
      figures.put("ε", result.epsilon());
    }
    figures.put("alerts", result.alerts().size() + result.alertsDropped());
    figures.put("lost frames", result.counters().lost());
    figures.put("rejected", result.counters().rejected());
    return figures;
  }

  private static String measure(double value, String unit) {
    return Double.isNaN(value) ? "–" : Figures.of(value, 3) + " " + unit;
  }
}
