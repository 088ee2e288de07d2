package org.sbdc.station.console;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sbdc.station.input.InputException;
import org.sbdc.station.manager.Controls;
import org.sbdc.station.margins.EdgeMargin;
import org.sbdc.station.margins.Margins;
import org.sbdc.station.theory.Theory;

/** Weights that the operator asks for, and the margins that they would give. */
final class NewWeights {
  private final ShownSwarm subject;
  private final Controls controls;
  private final Map<Integer, Double> weights = new HashMap<>();

  NewWeights(ShownSwarm subject, Controls controls, ApiRequest request) {
    this.subject = subject;
    this.controls = controls;
    for (ApiRequest change : request.list("weights")) {
      change.allow(List.of("edge", "weight"));
      if (change.number("weight") <= 0) {
        throw RefusedRequest.malformed("a weight must be positive: to drop an edge, cut it");
      }
      if (weights.put(change.edge(), change.number("weight")) != null) {
        throw RefusedRequest.malformed(
            "edge "
                + String.join("-", subject.scenario().between(change.edge()))
                + " is named twice");
      }
    }
  }

  void send() {
    checked();
    controls.setWeights(weights);
  }

  /** Every edge's margins beside its present ones, the weakest first. */
  Map<String, Object> preview() {
    Theory after = checked();
    Theory before = subject.view().get().theory();
    Map<List<String>, EdgeMargin> present = new HashMap<>();
    before
        .margins()
        .edges()
        .forEach(edge -> present.put(before.scenario().between(edge.edge()), edge));
    Margins margins = after.margins();
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("epsilon", margins.epsilon());
    json.put("epsilon_now", before.margins().epsilon());
    json.put("convergence_factor", ConvergenceFactor.factor(after));
    json.put("convergence_factor_now", ConvergenceFactor.factor(before));
    json.put(
        "edges",
        margins.weakestFirst().stream().map(edge -> compare(after, edge, present)).toList());
    return json;
  }

  private static Map<String, Object> compare(
      Theory after, EdgeMargin edge, Map<List<String>, EdgeMargin> present) {
    List<String> between = after.scenario().between(edge.edge());
    EdgeMargin now = present.get(between);
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("between", between);
    json.put("weight", edge.weight());
    json.put("weight_now", now == null ? 0 : now.weight());
    json.put("xi", edge.xi());
    json.put("xi_now", now == null ? Double.NaN : now.xi());
    json.put("rho", edge.rho());
    return json;
  }

  /** A complaint about encoding quotes the decoder, so only one about ε is passed on. */
  private Theory checked() {
    try {
      return controls.preview(weights);
    } catch (InputException e) {
      String complaint = String.valueOf(e.getMessage());
      boolean harmless = complaint.contains("epsilon") && !complaint.contains("encoded");
      throw RefusedRequest.malformed(
          harmless
              ? complaint
              : "an edge's decoder cannot carry such a weight: choose one nearer to the present one");
    }
  }
}
