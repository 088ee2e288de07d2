package org.sbdc.bench.attacks;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.sbdc.core.rounds.Inputs;
import org.sbdc.core.rounds.Outputs;
import org.sbdc.core.rounds.Task;
import org.sbdc.core.rounds.TaskHandle;

/**
 * Finds out by trial where a task keeps its state, and where its slots show it, so that one false
 * law serves every task that can be audited.
 */
final class TaskProbe {
  private final TaskHandle task;
  private final boolean remembersState;
  private final Outputs trial;
  private final double[] someGain;

  /** For each coordinate, the number in the task's memory that moves it; −1 until it is found. */
  private final int[] keptAt;

  /** For each coordinate, the value in a slot that moves with it the most. */
  private final int[] shownAt;

  TaskProbe(Task law) {
    task = new TaskHandle(law);
    remembersState = task.numbers.length > 0 && !law.drives();
    trial = new Outputs(law);
    someGain = new double[law.degree()];
    Arrays.fill(someGain, 0.5 / law.degree());
    keptAt = new int[law.dimensions()];
    Arrays.fill(keptAt, -1);
    shownAt = IntStream.range(0, law.dimensions()).map(d -> Math.min(d, law.width() - 1)).toArray();
  }

  /**
   * False for a task whose state is not in its memory, such as a position or a leader's signal. Its
   * slots are taken to begin with its state.
   */
  boolean canMove(Inputs in) {
    return remembersState && (keptAt[0] >= 0 || moves(slope(0, in)));
  }

  int shownAt(int d, Inputs in) {
    if (canMove(in) && keptAt[d] < 0) {
      slope(d, in);
    }
    return shownAt[d];
  }

  /** The coordinate that the task would report if it published now. */
  double state(int d, Inputs in) {
    tryWith(0, 0, in);
    return trial.state[d];
  }

  void move(int d, double by, Inputs in) {
    double slope = slope(d, in);
    if (moves(slope)) {
      task.numbers[keptAt[d]] += by / slope;
      task.load();
    }
  }

  private double slope(int d, Inputs in) {
    double state = state(d, in);
    double[] shown = trial.slots[0].values.clone();
    for (int at = Math.max(0, keptAt[d]); at < task.numbers.length; at++) {
      double step = Math.max(1, Math.abs(task.numbers[at]));
      tryWith(at, step, in);
      double slope = (trial.state[d] - state) / step;
      if (keptAt[d] < 0 && moves(slope)) {
        keptAt[d] = at;
        shownAt[d] = mostChanged(shown, trial.slots[0].values);
      }
      if (keptAt[d] >= 0) {
        return slope;
      }
    }
    return 0;
  }

  private static boolean moves(double slope) {
    return slope != 0 && Double.isFinite(slope);
  }

  private static int mostChanged(double[] before, double[] after) {
    return IntStream.range(0, before.length)
        .filter(at -> !Double.isNaN(after[at] - before[at]))
        .boxed()
        .max(Comparator.comparingDouble(at -> Math.abs(after[at] - before[at])))
        .orElse(0);
  }

  /** Publishes into the trial with one number changed, and leaves the task as it was. */
  private void tryWith(int at, double step, Inputs in) {
    task.save();
    double kept = task.numbers[at];
    task.numbers[at] += step;
    task.load();
    task.publish(someGain, in, trial);
    task.numbers[at] = kept;
    task.load();
  }
}
