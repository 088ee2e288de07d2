package org.sbdc.core.driving;

import org.sbdc.core.Internal;
import org.sbdc.core.body.Wish;
import org.sbdc.core.rounds.Alerts;
import org.sbdc.core.rounds.Body;
import org.sbdc.core.rounds.Inputs;
import org.sbdc.core.rounds.NamedNumbers;
import org.sbdc.core.rounds.Outputs;
import org.sbdc.core.rounds.Task;

/**
 * The body under a task that sets the efforts itself. It watches the battery and the encoders. It
 * has no pose, and so no keep-out, fence or obstacles.
 */
@Internal
public final class UnsteeredBody extends Body {
  /** This keeps the motors' figures apart from the task's own settings. */
  private static final String PREFIX = "motors.";

  private final Drive drive;
  private boolean mayDrive;

  private UnsteeredBody(NamedNumbers settings) {
    drive = new Drive(new Motors(settings, PREFIX));
  }

  /** One of these if the settings describe bare motors, and otherwise the task's own body. */
  public static Body orOwn(Task task, NamedNumbers settings) {
    return settings.has(PREFIX + "period_s") ? new UnsteeredBody(settings) : task.newBody();
  }

  @Override
  protected void sense(Inputs in, Alerts alerts) {
    drive.read(in.readings, in.nowNanos, hazards);
  }

  @Override
  protected void describe(Inputs in, boolean mayDrive) {
    this.mayDrive = mayDrive;
  }

  @Override
  protected void act(Wish wish, Outputs out) {
    if (mayDrive) {
      drive.expect(out.actuation);
    } else {
      drive.release();
    }
  }
}
