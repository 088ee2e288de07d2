package org.sbdc.core.tasks;

import org.sbdc.core.decoding.Numbers;
import org.sbdc.core.driving.Plane;
import org.sbdc.core.rounds.Coupling;
import org.sbdc.core.rounds.Guard;
import org.sbdc.core.rounds.Inputs;
import org.sbdc.core.rounds.Memory;
import org.sbdc.core.rounds.Outputs;
import org.sbdc.core.rounds.Task;

/**
 * The leader of the task {@code follow}, which takes no step. Its state is its start, moved by the
 * signal in its settings; without one, what its sensor reads. The others take the paper's step.
 */
final class Follow extends Task {
  static final TaskLaw LAW =
      new Tasks.Named("follow") {
        @Override
        public Task create(Settings settings, int degree, Guard guard) {
          double[] start = settings.numbers("start");
          return settings.has("leads")
              ? new Follow(degree, start, settings)
              : new Average(degree, start);
        }
      };

  private final double[] start;
  private final double[] state;
  private final double rateHz;
  private final double amplitude;
  private final double radiansPerSecond;
  private final double phase;
  private final double[] times;
  private final double[] values;
  private int samplesPassed;

  private Follow(int degree, double[] start, Settings settings) {
    super(degree, start.length, start.length);
    this.start = start;
    state = settings.numbers("start");
    rateHz = settings.number("rate_hz");
    amplitude = settings.number("amplitude");
    radiansPerSecond = settings.number("rad_per_s");
    phase = settings.number("phase_rad");
    times = settings.numbers("times_s");
    values = settings.numbers("values");
    if (times.length != values.length) {
      throw new IllegalArgumentException("a signal needs one value for each of its times");
    }
  }

  @Override
  protected void advance(Coupling coupling, Inputs in, Outputs out) {}

  @Override
  protected void remember(Memory memory) {
    memory.keep(state);
  }

  @Override
  protected void publish(double[] agreedGain, Inputs in, Outputs out) {
    double seconds = (double) Math.max(0, out.round) / rateHz;
    // The audit's copy of this task goes back in time when its robot reboots.
    while (samplesPassed > 0 && times[samplesPassed - 1] > seconds) {
      samplesPassed--;
    }
    while (samplesPassed < times.length && times[samplesPassed] <= seconds) {
      samplesPassed++;
    }
    for (int d = 0; d < state.length; d++) {
      if (times.length > 0) {
        state[d] = samplesPassed > 0 ? values[samplesPassed - 1] : start[d];
      } else if (amplitude != 0) {
        state[d] = start[d] + amplitude * Plane.sin(radiansPerSecond * seconds + phase);
      } else if (in.readings.signalValid && Numbers.isFinite(in.readings.signal[d])) {
        state[d] = in.readings.signal[d];
      }
    }
    Numbers.copy(state, out.state);
    tellAll(state, out);
  }
}
