package org.sbdc.station.topology;

import java.util.List;
import org.sbdc.station.formats.GraphReader;
import org.sbdc.station.input.TextFile;

/**
 * Reads a bare topology, in whichever format its text shows.
 *
 * @deprecated The readers are now in the package {@code formats}. This class is kept for programs
 *     that were written against a release.
 */
@Deprecated
public final class TopologyReader {
  public static final int MAX_MEBIBYTES = GraphReader.MAX_MEBIBYTES;

  private TopologyReader() {}

  /** The ids are those of the swarm, if it is known, for the rows of a matrix with no labels. */
  public static Topology read(TextFile file, List<String> ids) {
    return GraphReader.read(file, ids);
  }
}
