package org.sbdc.station.analysis;

import java.util.List;
import java.util.Optional;
import org.sbdc.station.cli.Table;
import org.sbdc.station.margins.EdgeMargin;
import org.sbdc.station.margins.Margins;
import org.sbdc.station.scenario.Attack;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.theory.Tampering;
import org.sbdc.station.theory.Theory;

/**
 * The analysis of one phase, as if it lasted for ever.
 *
 * @param begunBy its events in words
 */
record PhaseAnalysis(long fromRound, String begunBy, Analysis analysis) {
  static final String TITLE = "Phases, each with its weakest edge";
  static final List<String> HEADINGS =
      List.of("from round", "after", "ε", "factor", "edge", "ρ", "ξ");

  /** None for a scenario with no events. */
  static List<PhaseAnalysis> allOf(Theory theory) {
    Scenario scenario = theory.scenario();
    if (scenario.options().events().isEmpty()) {
      return List.of();
    }
    // The attack `worst` picks its edges once, for the whole run.
    List<Attack> attacks = Tampering.offsets(theory, scenario.attacks());
    return theory.phases().stream()
        .map(
            phase ->
                new PhaseAnalysis(
                    phase.fromRound(),
                    phase.describe(scenario),
                    Analysis.of(phase.theoryUnder(attacks))))
        .toList();
  }

  /** The first of those whose weakest edge has the least margin. */
  static Optional<PhaseAnalysis> weakest(List<PhaseAnalysis> phases) {
    return phases.stream()
        .reduce(
            (one, other) ->
                other.weakestEdge().xi() < one.weakestEdge().xi() * (1 - 1e-9) ? other : one);
  }

  EdgeMargin weakestEdge() {
    return analysis.margins().weakestFirst().get(0);
  }

  List<String> between() {
    return analysis.scenario().between(weakestEdge().edge());
  }

  List<Object> cells() {
    Margins margins = analysis.margins();
    return List.of(
        Long.toString(fromRound),
        begunBy,
        margins.epsilon(),
        margins.convergenceFactor(),
        String.join("-", between()),
        weakestEdge().rho(),
        weakestEdge().xi());
  }

  String asTheWeakest() {
    return "The weakest phase is the one from round %d: edge %s has ξ = %s."
        .formatted(fromRound, String.join("-", between()), Table.number(weakestEdge().xi()));
  }
}
