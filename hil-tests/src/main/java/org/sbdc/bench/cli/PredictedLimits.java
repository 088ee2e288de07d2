package org.sbdc.bench.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.sbdc.station.input.InputException;
import org.sbdc.station.scenario.Verdict;
import org.sbdc.station.theory.Theory;

/** Finds the values of a key at which the theory stops promising a consensus. */
record PredictedLimits(Function<Grid.Cell, Theory> theories) {
  private static final int HALVINGS = 24;

  /** The limits among a key's values, where the other keys are as in the given cell. */
  List<Double> along(Grid.Cell cell, int axis, double[] values) {
    double[] rising = Arrays.stream(values).sorted().toArray();
    List<Optional<Boolean>> agrees =
        Arrays.stream(rising).mapToObj(value -> agrees(cell.with(axis, value))).toList();
    List<Double> limits = new ArrayList<>();
    for (int at = 1; at < rising.length; at++) {
      Optional<Boolean> below = agrees.get(at - 1);
      if (below.isPresent() && agrees.get(at).equals(below.map(promised -> !promised))) {
        limits.add(between(cell, axis, rising[at - 1], rising[at], below.get()));
      }
    }
    return limits;
  }

  private double between(Grid.Cell cell, int axis, double low, double high, boolean agreesBelow) {
    for (int halving = 0; halving < HALVINGS; halving++) {
      double middle = (low + high) / 2;
      Optional<Boolean> agrees = agrees(cell.with(axis, middle));
      if (agrees.isEmpty()) {
        break;
      }
      if (agrees.get() == agreesBelow) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return (low + high) / 2;
  }

  /** Empty where there is no prediction, or where the key takes no such value. */
  private Optional<Boolean> agrees(Grid.Cell cell) {
    try {
      return theories.apply(cell).prediction().verdict().map(Verdict.CONSENSUS::equals);
    } catch (InputException refused) {
      return Optional.empty();
    }
  }
}
