package org.sbdc.mqtt.laws;

import java.util.Arrays;
import org.sbdc.mqtt.lawhost.Request;

/** The arguments of one call of a law, laid out as {@link Request} says. It is filled anew. */
final class Question {
  private final double[] numbers;
  private final int toldLength;
  private Request.Kind kind = Request.Kind.START;
  private int length;
  private double largest;

  /** Whether it waits to be taken to the host. */
  boolean unsent;

  Question(LawSettings settings, int degree) {
    toldLength = settings.toldLength();
    numbers =
        new double
            [Request.HEAD
                + 2 * (Request.MOMENT + settings.start().length)
                + settings.stateLength()
                + degree * (Request.NEIGHBOUR + toldLength)];
  }

  /** Begins a question with no neighbours. */
  void pose(Request.Kind newKind, double epsilon, Moment now, Moment next, double[] state) {
    kind = newKind;
    numbers[0] = state.length;
    numbers[1] = toldLength;
    numbers[2] = 0;
    numbers[3] = epsilon;
    length = Request.HEAD;
    largest = LastBits.largest(state);
    add(now.numbers, now.numbers.length);
    add(next.numbers, next.numbers.length);
    add(state, state.length);
    unsent = true;
  }

  /** Adds a neighbour, whose slot's values begin with what it told. */
  void addNeighbour(int edge, double gain, double x, double y, double[] values) {
    numbers[2]++;
    largest = Math.max(largest, LastBits.largest(values));
    numbers[length++] = edge;
    numbers[length++] = gain;
    numbers[length++] = x;
    numbers[length++] = y;
    add(values, toldLength);
  }

  private void add(double[] values, int count) {
    System.arraycopy(values, 0, numbers, length, count);
    length += count;
  }

  Request.Kind kind() {
    return kind;
  }

  long round() {
    return (long) numbers[Request.HEAD];
  }

  /** A step's answer belongs to the round after the one that it leaves. */
  long roundOfAnswer() {
    return round() + (kind == Request.Kind.STEP ? 1 : 0);
  }

  /** The size of the largest number in the robot's and the neighbours' states. */
  double largest() {
    return largest;
  }

  double[] numbers() {
    return Arrays.copyOf(numbers, length);
  }
}
