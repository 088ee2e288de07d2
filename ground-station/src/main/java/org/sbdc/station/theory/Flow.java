package org.sbdc.station.theory;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.sbdc.core.Internal;
import org.sbdc.core.rounds.Coupling;

/**
 * A task whose step is a forward Euler step of a differential equation. Its variables are a matrix
 * with a row for each robot.
 */
@Internal
public abstract class Flow implements Model {
  /** Receives the entries of a Jacobian. Entries at the same place add up. */
  public interface Entries {
    void add(int robot, int variable, int byRobot, int byVariable, double value);
  }

  protected final Links links;
  protected final DMatrixRMaj variables;

  protected Flow(Links links, DMatrixRMaj variables) {
    this.links = links;
    this.variables = variables;
  }

  /** Takes the gains for the calls that follow. */
  protected abstract void couple(Coupling[] used);

  /** What one step adds to x, at this time on the sensors' clock. */
  protected abstract DMatrixRMaj change(double seconds, DMatrixRMaj x);

  /** The derivative of {@link #change} by x. */
  protected abstract void jacobian(DMatrixRMaj x, Entries entries);

  /** The time on the sensors' clock at which a round opens. */
  protected double secondsAt(long round) {
    return 0;
  }

  @Override
  public final void step(long round, Coupling[] used) {
    couple(used);
    CommonOps_DDRM.addEquals(variables, change(secondsAt(round), variables));
    reach(secondsAt(round + 1));
  }

  /** Sets the variables that are given, not stepped, to their values at this time. */
  protected void reach(double seconds) {}

  /** Adds a multiple of the Laplacian with these gains, as one variable's derivative by another. */
  protected final void addLaplacian(
      Entries entries, int variable, int by, double scale, double[] gains) {
    for (int link = 0; link < gains.length; link++) {
      int owner = links.owner(link);
      entries.add(owner, variable, owner, by, scale * gains[link]);
      entries.add(owner, variable, links.owner(links.reverse(link)), by, -scale * gains[link]);
    }
  }
}
