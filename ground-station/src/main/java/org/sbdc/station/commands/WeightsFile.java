package org.sbdc.station.commands;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.sbdc.station.formats.GraphReader;
import org.sbdc.station.input.InputException;
import org.sbdc.station.input.TextFile;
import org.sbdc.station.input.Words;
import org.sbdc.station.topology.Topology;

/** New weights from a topology file, which need name only the edges that change. */
final class WeightsFile {
  private WeightsFile() {}

  /** Reads it against the swarm in a station's status, into the list that the API takes. */
  static List<Map<String, Object>> read(Path file, JsonNode status, Consumer<String> warnings) {
    List<String> ids = new ArrayList<>();
    status.path("robots").forEach(robot -> ids.add(robot.path("id").asText()));
    Set<Set<String>> edges = new HashSet<>();
    for (JsonNode edge : status.path("edges")) {
      edges.add(
          Set.of(edge.path("between").path(0).asText(), edge.path("between").path(1).asText()));
    }
    Topology wanted =
        GraphReader.read(TextFile.read(file, GraphReader.MAX_MEBIBYTES, warnings), ids);
    List<Map<String, Object>> weights = new ArrayList<>();
    for (Topology.Link link : wanted.links()) {
      List<String> ends =
          List.of(
              wanted.vertices().get(link.first()).id(), wanted.vertices().get(link.second()).id());
      if (!edges.contains(Set.copyOf(ends))) {
        throw new InputException(
            link.place(),
            "the swarm has no edge between "
                + Words.quote(ends.get(0))
                + " and "
                + Words.quote(ends.get(1)),
            "name only its edges; a new edge needs 'sbdc provision' again");
      }
      weights.add(Map.of("edge", ends, "weight", link.weight()));
    }
    return weights;
  }
}
