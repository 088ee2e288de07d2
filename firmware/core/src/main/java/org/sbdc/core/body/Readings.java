package org.sbdc.core.body;

import org.sbdc.core.Internal;
import org.sbdc.core.decoding.Numbers;

/** One snapshot of a robot's sensors. A reading that failed is marked, never left stale. */
public final class Readings {
  /** The most range sensors that a robot can carry. */
  public static final int MAX_RANGES = 8;

  private static final int SCALARS = 8;

  /** What the robot senses for the swarm to average or track. */
  public final double[] signal;

  public boolean signalValid;

  /** Set before the sensors are read: the round that a staged signal is to give its value for. */
  @Internal public long round;

  /** The left wheel's travel in encoder counts, forward positive, from any origin. Never wraps. */
  public long leftCounts;

  public long rightCounts;
  public boolean countsValid;

  /**
   * From each range sensor, leftmost first, to the nearest thing in its beam; infinite if it sees
   * nothing. Entries past the chassis's number of sensors are ignored.
   */
  public final double[] rangeMetres = new double[MAX_RANGES];

  public final boolean[] rangeValid = new boolean[MAX_RANGES];

  /** A robot with no stop button reports one that is valid and never pressed. */
  public boolean buttonPressed;

  public boolean buttonValid;

  /** Ignored unless the chassis names the voltage at which its battery is low. */
  public double batteryVolts;

  public boolean batteryValid;

  public Readings(int dimensions) {
    signal = new double[dimensions];
  }

  @Internal
  public void set(Readings other) {
    Numbers.copy(other.signal, signal);
    signalValid = other.signalValid;
    round = other.round;
    leftCounts = other.leftCounts;
    rightCounts = other.rightCounts;
    countsValid = other.countsValid;
    System.arraycopy(other.rangeMetres, 0, rangeMetres, 0, MAX_RANGES);
    System.arraycopy(other.rangeValid, 0, rangeValid, 0, MAX_RANGES);
    buttonPressed = other.buttonPressed;
    buttonValid = other.buttonValid;
    batteryVolts = other.batteryVolts;
    batteryValid = other.batteryValid;
  }

  /** How many numbers {@link #copyTo} writes. */
  public int flatSize() {
    return SCALARS + 2 * MAX_RANGES + signal.length;
  }

  /** Writes every field into {@code flat} from index {@code at}, and returns the index after. */
  public int copyTo(double[] flat, int at) {
    flat[at++] = signalValid ? 1 : 0;
    flat[at++] = (double) leftCounts;
    flat[at++] = (double) rightCounts;
    flat[at++] = countsValid ? 1 : 0;
    flat[at++] = buttonPressed ? 1 : 0;
    flat[at++] = buttonValid ? 1 : 0;
    flat[at++] = batteryVolts;
    flat[at++] = batteryValid ? 1 : 0;
    for (int sensor = 0; sensor < MAX_RANGES; sensor++) {
      flat[at++] = rangeMetres[sensor];
      flat[at++] = rangeValid[sensor] ? 1 : 0;
    }
    System.arraycopy(signal, 0, flat, at, signal.length);
    return at + signal.length;
  }

  /** Reads back what {@link #copyTo} wrote, and returns the index after it. */
  public int copyFrom(double[] flat, int at) {
    signalValid = flat[at++] != 0;
    leftCounts = (long) flat[at++];
    rightCounts = (long) flat[at++];
    countsValid = flat[at++] != 0;
    buttonPressed = flat[at++] != 0;
    buttonValid = flat[at++] != 0;
    batteryVolts = flat[at++];
    batteryValid = flat[at++] != 0;
    for (int sensor = 0; sensor < MAX_RANGES; sensor++) {
      rangeMetres[sensor] = flat[at++];
      rangeValid[sensor] = flat[at++] != 0;
    }
    System.arraycopy(flat, at, signal, 0, signal.length);
    return at + signal.length;
  }
}
