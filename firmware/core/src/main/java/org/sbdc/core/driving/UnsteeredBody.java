package org.sbdc.core.driving;

import org.sbdc.core.Internal;
import org.sbdc.core.body.Wish;
import org.sbdc.core.rounds.Alerts;
import org.sbdc.core.rounds.Body;
import org.sbdc.core.rounds.Inputs;
import org.sbdc.core.rounds.NamedNumbers;
import org.sbdc.core.rounds.Outputs;

/**
 * The body under a task that sets the efforts itself. It watches the battery and the encoders. It
 * has no pose, and so no keep-out, fence or obstacles.
 */
@Internal
public final class UnsteeredBody extends Body {
  private final Drive drive;
  private boolean mayDrive;

  public UnsteeredBody(NamedNumbers settings) {
    drive = new Drive(new Motors(settings));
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
