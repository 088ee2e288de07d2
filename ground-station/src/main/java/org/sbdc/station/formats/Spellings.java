package org.sbdc.station.formats;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.sbdc.station.input.InputException;
import org.sbdc.station.input.Numerals;
import org.sbdc.station.input.TextFile;
import org.sbdc.station.input.Words;
import org.sbdc.station.topology.Topology;

/** A table declares no robots, so a second spelling of an id would quietly make a new one. */
final class Spellings {
  private static final Pattern AS_FLOAT = Pattern.compile("\\d++\\.(0++|\\d++[eE]\\+\\d++)");
  private static final Pattern FAILED_FORMULA = Pattern.compile("#(N/A|[A-Z/0]++[!?])");

  private static final Pattern CONNECTOR = Pattern.compile("<?[-=]++>?|[–—→↔]");

  private Spellings() {}

  static Topology checked(TextFile file, Topology topology) {
    Map<String, String> byLooseId = new HashMap<>();
    boolean warned = false;
    for (Topology.Vertex vertex : topology.vertices()) {
      String id = vertex.id();
      if (FAILED_FORMULA.matcher(id).matches()) {
        throw new InputException(
            vertex.place(),
            Words.quote(id) + " is a spreadsheet's error, not an id",
            "mend its formula");
      }
      if (CONNECTOR.matcher(id).matches()) {
        throw new InputException(
            vertex.place(),
            Words.quote(id) + " is not an id",
            "write each edge as: robot robot [weight], with nothing between");
      }
      String other = byLooseId.putIfAbsent(loose(id), id);
      if (other == null) {
        continue;
      }
      String both = Words.quote(other) + " and " + Words.quote(id);
      if (isWholeFloat(id) || isWholeFloat(other)) {
        throw new InputException(
            vertex.place(), both + " could be one robot or two", "spell each id in one way");
      }
      if (!warned) {
        warned = true;
        file.warn(vertex.place(), both + " are read as two robots");
      }
    }
    boolean floats = topology.vertices().stream().allMatch(vertex -> isWholeFloat(vertex.id()));
    return floats ? withWholeIds(topology) : topology;
  }

  /** numpy and pandas write an array's ids as they write its weights: 1.0 or 1.000e+00. */
  private static Topology withWholeIds(Topology floats) {
    List<String> ids = floats.vertices().stream().map(vertex -> loose(vertex.id())).toList();
    Topology whole = new Topology();
    for (Topology.Link link : floats.links()) {
      whole.link(ids.get(link.first()), ids.get(link.second()), link.weight(), link.place());
    }
    return whole;
  }

  private static String loose(String id) {
    if (isWholeFloat(id)) {
      return Numerals.show(Numerals.parse(id));
    }
    String folded = Words.lower(Normalizer.normalize(id, Normalizer.Form.NFKC));
    return folded.endsWith(".") ? folded.substring(0, folded.length() - 1) : folded;
  }

  static boolean isWholeFloat(String id) {
    return AS_FLOAT.matcher(id).matches() && Numerals.parse(id) % 1 == 0;
  }
}
