package org.sbdc.board.recording;

import org.sbdc.core.body.Actuation;
import org.sbdc.core.rounds.Outputs;
import org.sbdc.core.rounds.Slot;
import org.sbdc.core.rounds.Task;

/** What a recording keeps of a step's outputs: two parts in full, and a digest of the others. */
final class StepDigest {
  final double[] state;
  final double[] actuation = new double[Actuation.FLAT_SIZE];
  long digest;

  StepDigest(Task task) {
    state = new double[task.dimensions() + task.details()];
  }

  @SuppressWarnings("EnumOrdinal") // An alert's position is fixed, as on the wire.
  void set(Outputs out) {
    System.arraycopy(out.state, 0, state, 0, state.length);
    out.actuation.copyTo(actuation, 0);
    digest = 1;
    mix(out.round);
    mix(out.codeword);
    mix(out.lost);
    for (Slot slot : out.slots) {
      mix(slot.round);
      mixBits(slot.gain);
      mixBits(slot.nextGain);
      mixBits(slot.values);
    }
    mix(out.used.round);
    mixBits(out.used.epsilon);
    mixBits(out.used.shared);
    mixBits(out.used.gain);
    for (long round : out.used.heardRound) {
      mix(round);
    }
    for (int alert = 0; alert < out.alerts.count(); alert++) {
      mix(out.alerts.kind(alert).ordinal());
      mix(out.alerts.edge(alert));
    }
    digest >>>= Integer.SIZE;
  }

  private void mixBits(double[] values) {
    for (double value : values) {
      mixBits(value);
    }
  }

  /** Processors differ in the NaN that they make, so every NaN counts as the same. */
  private void mixBits(double value) {
    mix(Double.doubleToLongBits(value));
  }

  private void mix(long word) {
    digest = (digest ^ word) * 0x9e3779b97f4a7c15L;
    digest = (digest ^ (digest >>> 32)) * 0xbf58476d1ce4e5b9L;
  }
}
