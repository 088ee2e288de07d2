package org.sbdc.station.analysis;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.sbdc.core.Internal;
import org.sbdc.station.cli.Table;
import org.sbdc.station.margins.WorstEdges;
import org.sbdc.station.scenario.Scenario;

/** The answer of {@code analyze --worst}, for a script and for a person. */
@Internal
public record WorstSet(Scenario scenario, WorstEdges worst) {
  public Map<String, Object> json() {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("edges", pairs());
    json.put("joint_margin", worst.jointMargin());
    json.put("bound", worst.bound());
    json.put("exact", worst.isExact());
    return json;
  }

  public String words() {
    String found =
        "%s. %s joint margin is %s."
            .formatted(
                pairs().stream()
                    .map(pair -> String.join("-", pair))
                    .collect(Collectors.joining(", ")),
                pairs().size() == 1 ? "Its" : "Their",
                Table.number(worst.jointMargin()));
    if (worst.isExact()) {
      return (pairs().size() == 1
              ? "The worst edge is "
              : "The worst " + pairs().size() + " edges are ")
          + found;
    }
    return "The worst %d edges that were found are %s There are too many sets to try them all, but none has a joint margin below %s."
        .formatted(pairs().size(), found, Table.number(worst.bound()));
  }

  private List<List<String>> pairs() {
    return worst.edges().stream().map(scenario::between).toList();
  }
}
