package org.sbdc.station.results;

import java.util.List;
import java.util.Optional;
import org.sbdc.core.Internal;
import org.sbdc.station.air.Traffic;
import org.sbdc.station.theory.Figures;

/**
 * The radio link as the robots measure it. A number that none has measured is NaN.
 *
 * @param roundsPerSecond by the robots' clocks
 * @param edges those in use that have been measured, the slowest first
 * @param crowded whether the frames queue for a channel that is full, which then sets the pace
 * @param air one robot's round on the bench's channel, both ways
 */
@Internal
public record LinkQuality(
    double roundsPerSecond, List<EdgeQuality> edges, boolean crowded, Optional<Traffic> air) {
  public static final LinkQuality UNKNOWN = new LinkQuality(Double.NaN, List.of(), false);

  /** An edge that costs less than this holds nobody back. */
  private static final double NOTICEABLE_TICKS = 1.05;

  /**
   * One edge.
   *
   * @param delayMillis the mean of both ways, in which the offset of the two clocks cancels
   * @param loss the share of frames lost, on the worse of the two ways
   * @param ticks how many it takes, on average, until a neighbour's round has crossed it
   */
  public record EdgeQuality(List<String> between, double delayMillis, double loss, double ticks) {}

  public LinkQuality(double roundsPerSecond, List<EdgeQuality> edges, boolean crowded) {
    this(roundsPerSecond, edges, crowded, Optional.empty());
  }

  /** The edge that holds the swarm back the most, if any does. */
  public Optional<EdgeQuality> slowest() {
    return edges.stream().findFirst().filter(edge -> edge.ticks > NOTICEABLE_TICKS);
  }

  /** A sentence or two for the operator; empty if nothing has been measured. */
  public String summary() {
    if (edges.isEmpty()) {
      return "";
    }
    String pace = Figures.of(roundsPerSecond, 3) + " rounds a second. ";
    if (crowded) {
      return pace + "The channel sets the pace: it is full, and frames queue on every edge.";
    }
    return pace
        + slowest()
            .map(edge -> "Edge " + String.join("-", edge.between) + " holds the swarm back most.")
            .orElse("No edge holds the swarm back.");
  }
}
