package org.sbdc.mqtt.laws;

import org.sbdc.core.Internal;
import org.sbdc.core.body.Situation;
import org.sbdc.core.body.Wish;
import org.sbdc.core.driving.DrivingTask;
import org.sbdc.core.rounds.Coupling;
import org.sbdc.core.rounds.Guard;
import org.sbdc.core.rounds.Inputs;
import org.sbdc.core.rounds.Memory;
import org.sbdc.core.rounds.Outputs;
import org.sbdc.core.rounds.Slot;
import org.sbdc.core.rounds.Task;
import org.sbdc.core.tasks.Settings;
import org.sbdc.core.tasks.TaskLaw;

/**
 * A law in a file, as a kind of task. The reported state is the part that is judged, or the
 * position, and then the law's whole state.
 */
@Internal
public record FileLaw(LawFile law) implements TaskLaw {
  @Override
  public String name() {
    return law.name();
  }

  @Override
  public Task create(Settings settings, int degree, Guard guard) {
    LawCalls calls = new LawCalls(law, LawSettings.in(settings), degree);
    return calls.settings.outline().drives()
        ? new Driving(calls, degree, settings)
        : new Computing(calls, degree);
  }

  private static final class Computing extends Task implements LawCalls.Holder {
    private final LawCalls calls;

    Computing(LawCalls calls, int degree) {
      super(degree, calls.settings.start().length, Math.max(1, calls.settings.toldLength()));
      this.calls = calls;
    }

    @Override
    public LawCalls calls() {
      return calls;
    }

    @Override
    public int details() {
      return calls.state.length;
    }

    @Override
    protected boolean isReady(Coupling closing, Inputs in) {
      return calls.isReady(closing, in);
    }

    @Override
    protected void advance(Coupling coupling, Inputs in, Outputs out) {
      calls.adoptAnswer();
    }

    @Override
    protected void publish(double[] agreedGain, Inputs in, Outputs out) {
      System.arraycopy(calls.state, 0, out.state, 0, dimensions());
      double[] told = calls.report(out.state);
      for (Slot slot : out.slots) {
        System.arraycopy(told, 0, slot.values, 0, told.length);
      }
    }

    @Override
    protected void remember(Memory memory) {
      calls.keep(memory);
    }
  }

  private static final class Driving extends DrivingTask implements LawCalls.Holder {
    private final LawCalls calls;

    Driving(LawCalls calls, int degree, Settings settings) {
      super(degree, settings, calls.settings.toldLength());
      this.calls = calls;
    }

    @Override
    public LawCalls calls() {
      return calls;
    }

    @Override
    public int details() {
      return calls.state.length;
    }

    @Override
    protected boolean isReady(Coupling closing, Inputs in) {
      return calls.isReady(closing, in);
    }

    @Override
    protected void step(Coupling coupling, Inputs in, Situation opening) {
      calls.adoptAnswer();
    }

    @Override
    protected void tell(Inputs in, double[] told, double[] state) {
      System.arraycopy(calls.report(state), 0, told, 0, told.length);
    }

    @Override
    protected void drive(Inputs in, Wish wish) {
      calls.drive(in, wish);
    }

    @Override
    protected boolean keep(Memory memory) {
      return calls.keep(memory);
    }
  }
}
