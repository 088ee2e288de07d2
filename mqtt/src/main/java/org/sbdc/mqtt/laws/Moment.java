package org.sbdc.mqtt.laws;

import java.util.Arrays;
import org.sbdc.core.rounds.Inputs;
import org.sbdc.core.rounds.Memory;
import org.sbdc.mqtt.lawhost.Request;

/** What a robot knew of itself at one time: the round, the time, its pose and its signal. */
final class Moment {
  private static final int POSE = 2;

  final double[] numbers;
  private final boolean moves;

  Moment(LawSettings settings) {
    moves = settings.outline().drives();
    double[] start = settings.start();
    numbers = new double[Request.MOMENT + start.length];
    Arrays.fill(numbers, POSE, Request.MOMENT, Double.NaN);
    System.arraycopy(start, 0, numbers, Request.MOMENT, start.length);
  }

  void take(long round, double seconds, Inputs in) {
    date(round, seconds);
    if (moves) {
      place(in.situation.x, in.situation.y, in.situation.heading);
    }
    if (in.readings.signalValid) {
      sense(in.readings.signal);
    }
  }

  void date(long round, double seconds) {
    numbers[0] = (double) round;
    numbers[1] = seconds;
  }

  void place(double x, double y, double heading) {
    numbers[POSE] = x;
    numbers[POSE + 1] = y;
    numbers[POSE + 2] = heading;
  }

  /** Where a reading is not finite, the last one holds. */
  void sense(double[] signal) {
    for (int d = 0; d < signal.length; d++) {
      if (Double.isFinite(signal[d])) {
        numbers[Request.MOMENT + d] = signal[d];
      }
    }
  }

  void keep(Memory memory) {
    memory.keep(numbers);
  }

  void set(Moment other) {
    System.arraycopy(other.numbers, 0, numbers, 0, numbers.length);
  }
}
