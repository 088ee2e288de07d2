package org.sbdc.station.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.sbdc.station.results.RunResult;
import org.sbdc.station.results.Trajectory;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.theory.ErrorPlot;
import org.sbdc.station.theory.Figures;
import org.sbdc.station.theory.Phase;
import org.sbdc.station.theory.Theory;

/** A run's plots against the round. */
final class RunPlots {
  private static final int MOST_CHANGES_MARKED = 50;

  private final Theory theory;
  private final Scenario scenario;
  private final Trajectory trajectory;
  private final SizeLimits budget;
  private final Optional<double[]> endGoal;
  private final Map<Long, String> changes;

  /** What to take from each round's states, and its name. */
  private record Measure(String label, ToDoubleBiFunction<Long, double[][]> value) {}

  RunPlots(RunResult result, Trajectory trajectory, SizeLimits budget) {
    theory = result.theory();
    scenario = result.scenario();
    this.trajectory = trajectory;
    this.budget = budget;
    endGoal = result.goal();
    changes = result.timeline().changes().subMap(trajectory.firstRound(), trajectory.lastRound());
  }

  List<Plot> plots() {
    List<Plot> plots = new ArrayList<>(List.of(spread()));
    int coordinates = Math.min(trajectory.dimensions(), SizeLimits.COORDINATES);
    for (int d = 0; d < coordinates; d++) {
      plots.add(states(d, coordinates));
    }
    // This plot takes in every robot, so it would count one that has left.
    boolean whole = trajectory.absences().lastEntry().getValue().isEmpty();
    theory
        .plots()
        .error()
        .map(
            plotter ->
                plotter.plot(trajectory.firstRound(), trajectory.lastRound(), trajectory::states))
        .filter(error -> whole || !theory.swarmGoal().endsOnAverage())
        .ifPresent(
            error -> plots.add(error.headline().isPresent() ? 0 : plots.size(), plot(error)));
    changes.entrySet().stream()
        .limit(MOST_CHANGES_MARKED)
        .forEach(
            change ->
                plots.forEach(plot -> plot.markX((double) change.getKey(), change.getValue())));
    return plots;
  }

  private Plot spread() {
    Plot plot =
        new Plot(
                "Spread",
                "round",
                scenario.task().keepsLengths() ? "largest error of a length (m)" : "max − min")
            .logY();
    draw(
        plot,
        List.of(new Measure("firmware", (round, states) -> trajectory.spread(round))),
        SizeLimits.CURVE_POINTS);
    double start = trajectory.spread(trajectory.firstRound());
    Phase first = theory.phaseAt(trajectory.firstRound());
    double factor = first.theory().margins().convergenceFactor();
    // The line stops a little past the tolerance, so that it does not stretch the axis.
    double rounds =
        Math.min(
            (double)
                (Math.min(trajectory.lastRound(), first.untilRound()) - trajectory.firstRound()),
            Math.log(scenario.tolerance() / 100 / start) / Math.log(factor));
    if (theory.plots().decaysByFactor() && factor < 1 && rounds > 0) {
      plot.dashed(
          "predicted with no attack",
          new double[] {(double) trajectory.firstRound(), trajectory.firstRound() + rounds},
          new double[] {start, start * Math.pow(factor, rounds)});
    }
    if (scenario.task().motion().isPresent()) {
      plot.note("The prediction is for robots with no size, no lag and no speed limit.");
    }
    return plot.markY(scenario.tolerance(), "tolerance");
  }

  private Plot states(int d, int coordinates) {
    boolean moving = scenario.task().motion().isPresent();
    String name = moving ? "xy".charAt(d) + " (m)" : "x" + (coordinates == 1 ? "" : d + 1);
    Plot plot = new Plot(coordinates == 1 ? "States" : "States: " + name, "round", name);
    int robots = scenario.robots().size();
    int drawn = Math.min(robots, budget.robots() / coordinates);
    List<Measure> measures = new ArrayList<>();
    for (int robot : IntStream.range(0, drawn).toArray()) {
      measures.add(
          new Measure(
              scenario.robots().get(robot).id(),
              (round, states) -> counts(robot, round) ? states[robot][d] : Double.NaN));
    }
    if (drawn < robots) {
      measures.add(
          new Measure("lowest of all", (round, states) -> range(round, states, d).getMin()));
      measures.add(
          new Measure("highest of all", (round, states) -> range(round, states, d).getMax()));
      plot.note(
          "The first %d robots, and the lowest and highest of all %d.".formatted(drawn, robots));
    }
    int points = budget.statePoints() / (coordinates * measures.size());
    draw(plot, measures, Math.min(points, SizeLimits.CURVE_POINTS));
    if (!moving) {
      String goal = theory.plots().goalLabel() + " ";
      endGoal.ifPresent(value -> plot.markY(value[d], goal + Figures.of(value[d], 4)));
    }
    return plot;
  }

  private boolean counts(int robot, long round) {
    return !trajectory.absences().floorEntry(round).getValue().containsKey(robot);
  }

  private DoubleSummaryStatistics range(long round, double[][] states, int d) {
    return IntStream.range(0, states.length)
        .filter(robot -> counts(robot, round))
        .mapToDouble(robot -> states[robot][d])
        .summaryStatistics();
  }

  private Plot plot(ErrorPlot error) {
    Curve curve =
        new Curve(trajectory.firstRound(), trajectory.lastRound(), SizeLimits.CURVE_POINTS);
    for (long round = trajectory.firstRound(); round <= trajectory.lastRound(); round++) {
      curve.add(round, error.error().applyAsDouble(round));
    }
    Plot plot =
        new Plot(error.title(), "round", error.axis())
            .logY()
            .line(error.line(), curve.rounds(), curve.values());
    return error
        .headline()
        .map(plot::note)
        .orElseGet(() -> plot.markY(scenario.tolerance(), "tolerance"));
  }

  private void draw(Plot plot, List<Measure> measures, int points) {
    Curve[] curves = new Curve[measures.size()];
    Arrays.setAll(curves, at -> new Curve(trajectory.firstRound(), trajectory.lastRound(), points));
    for (long round = trajectory.firstRound(); round <= trajectory.lastRound(); round++) {
      double[][] states = trajectory.states(round);
      for (int at = 0; at < curves.length; at++) {
        curves[at].add(round, measures.get(at).value.applyAsDouble(round, states));
      }
    }
    for (int at = 0; at < curves.length; at++) {
      plot.line(measures.get(at).label, curves[at].rounds(), curves[at].values());
    }
  }
}
