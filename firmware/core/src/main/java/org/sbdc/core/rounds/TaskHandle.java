package org.sbdc.core.rounds;

import org.sbdc.core.Internal;
import org.sbdc.core.body.Wish;

/** Calls a task from outside an {@link Agent}, and reads and writes what it remembers. */
@Internal
public final class TaskHandle {
  /** Where {@link #save} writes and {@link #load} reads. Empty if the task cannot be audited. */
  public final double[] numbers;

  private final Task task;
  private final Memory memory;

  public TaskHandle(Task task) {
    this.task = task;
    // A task that sets the efforts itself has no body, and so no pose that it could report.
    boolean bodiless = task.drives() && task.positionAt() < 0;
    numbers = new double[bodiless ? 0 : new Memory(new double[0]).copy(task, false)];
    memory = new Memory(numbers);
  }

  public void save() {
    memory.copy(task, false);
  }

  public void load() {
    memory.copy(task, true);
  }

  public void remember(Memory other) {
    task.remember(other);
  }

  public void aim(double[] setpoint) {
    task.aim(setpoint);
  }

  public void sense(Inputs in, Outputs out) {
    task.sense(in, out);
  }

  public boolean isReady(Coupling closing, Inputs in) {
    return task.isReady(closing, in);
  }

  public void advance(Coupling coupling, Inputs in, Outputs out) {
    task.advance(coupling, in, out);
  }

  public void drive(Inputs in, Wish wish) {
    task.drive(in, wish);
  }

  public void publish(double[] agreedGain, Inputs in, Outputs out) {
    task.publish(agreedGain, in, out);
  }
}
