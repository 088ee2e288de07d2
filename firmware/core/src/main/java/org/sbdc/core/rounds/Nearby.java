package org.sbdc.core.rounds;

import org.sbdc.core.Internal;

/** Where the tracker saw the robots near this one. It comes with a fix, and names nobody. */
@Internal
public final class Nearby {
  /** Two rings of a packed crowd hold 18, and the inner one shields the outer. */
  public static final int MOST = 12;

  /** Two robots that were this many seconds' drive apart cannot meet before a list is stale. */
  private static final double REACH_SECONDS = 3;

  /** Whether the fix came with a list, even an empty one. */
  public boolean listed;

  public int count;
  public final double[] xMetres = new double[MOST];
  public final double[] yMetres = new double[MOST];

  /** How much older each position is than the fix. */
  public final double[] olderSeconds = new double[MOST];

  /** A list that is not full has every robot within this distance. */
  public static double reachMetres(double apartMetres, double metresPerSecond) {
    return 3 * apartMetres + REACH_SECONDS * metresPerSecond;
  }
}
