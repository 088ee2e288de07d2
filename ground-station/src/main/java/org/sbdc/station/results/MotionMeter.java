package org.sbdc.station.results;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.sbdc.core.body.DriveState;
import org.sbdc.mqtt.frames.Telemetry;
import org.sbdc.station.manager.Alert;
import org.sbdc.station.manager.Tracking;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.theory.Figures;
import org.sbdc.station.timeline.Happening;

/**
 * Measures how near robots come to each other, and when they are in place. It goes by ticks, since
 * on a bad link they drive on between two rounds.
 */
final class MotionMeter {
  /** A pair that stays this near the keep-out is still in the same breach of it. */
  private static final double CLEAR_METRES = 0.01;

  private static final double ROUNDING_METRES = 1e-9;

  private record Placed(int robot, double x, double y) {}

  private final Scenario scenario;
  private final double keepOutMetres;
  private final BiFunction<Integer, double[], double[]> trueState;
  private final Consumer<Alert> alerts;
  private final double[][] reported;
  private final BitSet located = new BitSet();
  private final BitSet doubted = new BitSet();
  private final BitSet heardInTick = new BitSet();
  private Set<List<Integer>> inBreach = Set.of();
  private double metres = Double.POSITIVE_INFINITY;
  private long round;
  private double inPlaceSeconds = Double.NaN;

  MotionMeter(
      Scenario scenario,
      double keepOutMetres,
      BiFunction<Integer, double[], double[]> trueState,
      Consumer<Alert> alerts) {
    this.scenario = scenario;
    this.keepOutMetres = keepOutMetres;
    this.trueState = trueState;
    this.alerts = alerts;
    reported = new double[scenario.robots().size()][];
  }

  void take(int robot, Telemetry telemetry) {
    if (telemetry.round() < 0) {
      return;
    }
    round = Math.max(round, telemetry.round());
    boolean newTick = heardInTick.get(robot);
    // After a reboot a robot reports its start, wherever it stands.
    if (telemetry.actuation().state != DriveState.NEEDS_POSE) {
      reported[robot] = telemetry.state();
      located.set(robot);
    }
    if (newTick) {
      heardInTick.clear();
    }
    heardInTick.set(robot);
    if (newTick || heardInTick.cardinality() == reported.length) {
      measure();
    }
  }

  /** A robot whose pose the station doubts is left out, until it is trusted again. */
  void take(Happening.Command command) {
    if (command.kind().equals(Tracking.DOUBT) || command.kind().equals(Tracking.TRUST)) {
      doubted.set(command.robot(), command.kind().equals(Tracking.DOUBT));
    }
  }

  /** Takes the state of a round that has closed, and the ticks that the run has had by then. */
  void noteInPlace(boolean inPlace, long ticks) {
    if (!inPlace) {
      inPlaceSeconds = Double.NaN;
    } else if (Double.isNaN(inPlaceSeconds)) {
      inPlaceSeconds = (double) ticks / scenario.rateHz();
    }
  }

  MotionFigures figures() {
    return new MotionFigures(Double.isFinite(metres) ? metres : Double.NaN, inPlaceSeconds);
  }

  private void measure() {
    Placed[] byX =
        located.stream()
            .filter(robot -> !doubted.get(robot))
            .mapToObj(this::place)
            .toArray(Placed[]::new);
    Arrays.sort(byX, Comparator.comparingDouble(Placed::x));
    Set<List<Integer>> stillInBreach = new HashSet<>();
    for (int at = 1; at < byX.length; at++) {
      for (int left = at - 1; left >= 0 && byX[at].x - byX[left].x < reach(); left--) {
        compare(byX[left], byX[at], stillInBreach);
      }
    }
    inBreach = stillInBreach;
  }

  private Placed place(int robot) {
    double[] position = trueState.apply(robot, reported[robot]);
    return new Placed(robot, position[0], position[1]);
  }

  private double reach() {
    return Math.max(metres, keepOutMetres + CLEAR_METRES);
  }

  private void compare(Placed one, Placed other, Set<List<Integer>> stillInBreach) {
    double apart =
        Math.sqrt((one.x - other.x) * (one.x - other.x) + (one.y - other.y) * (one.y - other.y));
    if (apart < metres) {
      metres = apart;
    }
    if (apart < keepOutMetres + CLEAR_METRES) {
      List<Integer> pair =
          List.of(Math.min(one.robot, other.robot), Math.max(one.robot, other.robot));
      if (inBreach.contains(pair)) {
        stillInBreach.add(pair);
      } else if (apart < keepOutMetres - ROUNDING_METRES) {
        stillInBreach.add(pair);
        alerts.accept(alert(pair));
      }
    }
  }

  private Alert alert(List<Integer> pair) {
    List<String> ids = pair.stream().map(robot -> scenario.robots().get(robot).id()).toList();
    return new Alert(
        round,
        ids.get(0),
        "too_close",
        Optional.of(ids),
        "Robots %s and %s came nearer than the keep-out of %s m. Check their range sensors, or give them a tracker."
            .formatted(ids.get(0), ids.get(1), Figures.of(keepOutMetres)));
  }
}
