package org.sbdc.station.formats;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.sbdc.core.Internal;
import org.sbdc.station.input.InputException;
import org.sbdc.station.input.Sheet;
import org.sbdc.station.input.TextFile;
import org.sbdc.station.input.Value;
import org.sbdc.station.input.Words;
import org.sbdc.station.input.XmlCursor;
import org.sbdc.station.topology.Topology;

/** Reads a bare topology, in whichever format its text shows. */
@Internal
public final class GraphReader {
  public static final int MAX_MEBIBYTES = 128;

  private static final int SNIFFED_LENGTH = 10_000;
  private static final Pattern XML =
      Pattern.compile("\\A\\s*+<(\\?xml|!--|!DOCTYPE|(\\w+:)?graphml|gexf)");
  private static final Pattern JSON = Pattern.compile("\\A\\s*+\\{\\s*+[\"']\\w++[\"']\\s*+:");
  private static final Pattern DOT =
      Pattern.compile(
          "(?im)(^|\\*/)\\h*+(strict\\s++)?(di)?graph(?=[\\s{\"])[^\\n{]*+\\s*+\\{ *+(?!['\"]\\w+['\"]:|})");
  private static final Pattern GML = Pattern.compile("(?im)(^|\")\\h*+graph\\s*+\\[");
  private static final Pattern PAJEK = Pattern.compile("(?im)^\\h*+\\*vertices\\b");
  private static final Pattern MATRIX_MARKET = Pattern.compile("(?i)\\A\\s*+%%MatrixMarket");
  private static final Pattern ADJACENCY_LIST = Pattern.compile("\\A#.*+\\n# GMT ");

  private GraphReader() {}

  /** The ids are those of the swarm, if it is known, for the rows of a matrix with no labels. */
  public static Topology read(TextFile file, List<String> ids) {
    return read(file, ids, ids);
  }

  /** The names are those that a scenario uses. They choose between nodes' ids and their labels. */
  public static Topology read(TextFile file, List<String> ids, List<String> names) {
    String start = file.text().substring(0, Math.min(file.text().length(), SNIFFED_LENGTH));
    Topology topology =
        declared(file, start)
            .map(graph -> graph.topology(names))
            .orElseGet(() -> numbers(file, start, ids));
    if (topology.links().isEmpty()) {
      throw new InputException(
          file.place(0),
          file.text().isBlank() ? "the file is empty" : "the file has no edges",
          "write one edge on each line, as: robot robot [weight]");
    }
    return topology;
  }

  /** Whether a file, parsed as this document, is a graph in JSON and not a scenario. */
  public static boolean isJsonGraph(TextFile file, Value document) {
    return document.isList()
        ? PastedArray.asTable(file).isPresent()
        : JSON.matcher(file.text()).lookingAt() && NodeLink.isOne(document);
  }

  private static Optional<DeclaredGraph> declared(TextFile file, String start) {
    if (XML.matcher(start).find()) {
      return Optional.of(xml(file));
    }
    if (JSON.matcher(start).find()) {
      return Optional.of(NodeLink.read(file));
    }
    // DOT may hold a line that starts as GML does.
    if (DOT.matcher(start).find()) {
      return Optional.of(Dot.read(file));
    }
    if (GML.matcher(start).find()) {
      return Optional.of(Gml.read(file));
    }
    return PAJEK.matcher(start).find() ? Optional.of(Pajek.read(file)) : Optional.empty();
  }

  private static DeclaredGraph xml(TextFile file) {
    XmlCursor xml = new XmlCursor(file);
    String root = xml.nextBelow(0) ? xml.name() : "";
    return switch (root) {
      case "graphml" -> GraphMl.read(file, xml);
      case "gexf" -> Gexf.read(file, xml);
      default ->
          throw xml.error(
              "this XML is " + Words.quote(root) + ", not GraphML or GEXF",
              "export the graph as one of them");
    };
  }

  private static Topology numbers(TextFile file, String start, List<String> ids) {
    if (MATRIX_MARKET.matcher(start).find()) {
      return MatrixMarket.read(file, ids);
    }
    if (ADJACENCY_LIST.matcher(start).find()) {
      throw new InputException(
          file.place(0),
          "this is a networkx adjacency list, which sbdc does not read",
          "export the graph as GraphML, an edge list or a CSV");
    }
    return table(
        PastedArray.asTable(file).or(() -> MatlabDisplay.asTable(file, start)).orElse(file), ids);
  }

  private static Topology table(TextFile file, List<String> ids) {
    Sheet sheet = new Sheet(file);
    Optional<EdgeColumns> header = EdgeColumns.fromHeader(sheet);
    if (header.isEmpty() || !header.get().certain()) {
      Optional<Matrix> matrix =
          Matrix.find(sheet)
              .filter(found -> found.hasKnownDiagonal() || (header.isEmpty() && found.isWide()));
      if (matrix.isPresent()) {
        return matrix.get().read(ids);
      }
    }
    if (header.isEmpty()) {
      RobotTable.refuseAsGraph(sheet);
    }
    EdgeColumns columns = header.orElseGet(() -> EdgeColumns.byPosition(sheet));
    return Spellings.checked(file, EdgeTable.read(sheet, columns));
  }
}
