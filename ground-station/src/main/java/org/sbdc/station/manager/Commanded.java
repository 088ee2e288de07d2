package org.sbdc.station.manager;

import java.util.Optional;
import org.sbdc.core.Internal;
import org.sbdc.station.scenario.Change;

/**
 * A command that was carried out.
 *
 * @param kind the API's verb, such as {@code cut} or {@code new-run}; or {@code event}, {@code
 *     take-in}, {@code start-over}, {@code resume}, {@code end-run} or {@code note}
 * @param byOperator false where the manager gave the command itself
 * @param robot its index in the scenario, or {@link #NONE}
 * @param edge its index in the scenario, or {@link #NONE}
 * @param fromRound the round in which a change takes effect, or else the present one
 */
@Internal
public record Commanded(
    String kind,
    boolean byOperator,
    int robot,
    int edge,
    Optional<Change> change,
    long fromRound,
    String description) {
  public static final int NONE = -1;

  static Commanded of(Giver giver, Change change, long fromRound, String description) {
    int edge = NONE;
    String kind = "weights";
    if (change instanceof Change.Cut cut) {
      kind = "cut";
      edge = cut.edge();
    } else if (change instanceof Change.Restore restore) {
      kind = "restore";
      edge = restore.edge();
    } else if (change instanceof Change.GoTo) {
      kind = "goto";
    } else if (change instanceof Change.Offsets) {
      kind = "offsets";
    }
    return new Commanded(
        kind, giver == Giver.OPERATOR, NONE, edge, Optional.of(change), fromRound, description);
  }
}
