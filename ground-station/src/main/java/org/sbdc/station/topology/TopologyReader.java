package org.sbdc.station.topology;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.sbdc.station.input.InputException;
import org.sbdc.station.input.Sheet;
import org.sbdc.station.input.TextFile;

/** Reads a bare topology, in whichever format its text shows. */
public final class TopologyReader {
  public static final int MAX_MEBIBYTES = 128;

  private static final int SNIFFED_LENGTH = 1000;
  private static final Pattern XML =
      Pattern.compile("\\s*+<(\\?xml|!--|!DOCTYPE|(\\w+:)?graphml|gexf)");
  private static final Map<String, Pattern> OTHER_FORMATS =
      Map.of(
          "GML", Pattern.compile("(?m)^graph\\s*+\\["),
          "DOT",
              Pattern.compile("(?m)^(strict )?(di)?graph\\b[^\\n{]*+\\{ *+(?!['\"]\\w+['\"]:|})"),
          "Pajek", Pattern.compile("(?im)^\\*vertices\\b"),
          "Matrix Market", Pattern.compile("\\A%%MatrixMarket"),
          "a networkx adjacency list", Pattern.compile("\\A#.*+\\n# GMT "));

  private TopologyReader() {}

  /** The ids are those of the swarm, if it is known, for the rows of a matrix with no labels. */
  public static Topology read(TextFile file, List<String> ids) {
    Topology topology =
        XML.matcher(file.text()).lookingAt() ? GraphMl.read(file) : table(file, ids);
    if (topology.links().isEmpty()) {
      throw new InputException(
          file.place(0),
          file.text().isBlank() ? "the file is empty" : "the file has no edges",
          "write one edge on each line, as: robot robot [weight]");
    }
    return topology;
  }

  private static Topology table(TextFile file, List<String> ids) {
    refuseOtherFormats(file);
    Sheet sheet = new Sheet(file);
    Optional<EdgeColumns> header = EdgeColumns.fromHeader(sheet);
    if (header.isEmpty() || !header.get().certain()) {
      // A zero diagonal would be a zero weight in an edge list, so the two are never confused.
      Optional<Matrix> matrix =
          Matrix.find(sheet)
              .filter(found -> found.hasZeroDiagonal() || (header.isEmpty() && found.isWide()));
      if (matrix.isPresent()) {
        return matrix.get().read(ids);
      }
    }
    EdgeColumns columns = header.orElseGet(() -> EdgeColumns.byPosition(sheet));
    return Spellings.checked(file, EdgeTable.read(sheet, columns));
  }

  private static void refuseOtherFormats(TextFile file) {
    String start = file.text().substring(0, Math.min(file.text().length(), SNIFFED_LENGTH));
    OTHER_FORMATS.forEach(
        (format, pattern) -> {
          if (pattern.matcher(start).find()) {
            throw new InputException(
                file.place(0),
                "this is " + format + ", which sbdc does not read",
                "export the graph as GraphML, an edge list or a CSV");
          }
        });
  }
}
