package org.sbdc.station.analysis;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sbdc.core.Internal;
import org.sbdc.core.rounds.Guard;
import org.sbdc.station.air.AirForecast;
import org.sbdc.station.margins.EdgeMargin;
import org.sbdc.station.margins.GainMargins;
import org.sbdc.station.margins.Interval;
import org.sbdc.station.margins.Margins;
import org.sbdc.station.theory.Prediction;

/** An analysis for scripts. */
@Internal
public final class AnalysisJson {
  private AnalysisJson() {}

  public static Map<String, Object> of(Analysis analysis) {
    Margins margins = analysis.margins();
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("name", analysis.scenario().name());
    json.put("task", analysis.scenario().task().name());
    json.put("epsilon_star", margins.epsilonStar());
    json.put("epsilon", margins.epsilon());
    json.put("max_weighted_degree", margins.maxWeightedDegree());
    json.put("lambda_2", margins.lambda2());
    json.put("lambda_max", margins.lambdaMax());
    json.put("convergence_factor", margins.convergenceFactor());
    json.put("joint_margin", analysis.jointMargin());
    margins.gains().ifPresent(gains -> putGains(gains, json));
    json.put(
        analysis.scenario().options().channel().isPresent() ? "air" : "ordinary_air",
        new AirForecast(analysis.theory()).json());
    json.put("assumptions", Margins.ASSUMPTIONS);
    boolean enforced = analysis.scenario().guard() == Guard.ENFORCE;
    json.put(
        "prediction",
        prediction(enforced ? analysis.together().enforced() : analysis.together().observed()));
    json.put("attacks", analysis.alone().stream().map(AnalysisJson::effect).toList());
    json.put("edges", margins.weakestFirst().stream().map(edge -> edge(analysis, edge)).toList());
    PhaseAnalysis.weakest(analysis.phases())
        .ifPresent(
            weakest -> {
              json.put("phases", analysis.phases().stream().map(AnalysisJson::phase).toList());
              json.put(
                  "weakest_phase",
                  Map.of(
                      "from_round",
                      weakest.fromRound(),
                      "between",
                      weakest.between(),
                      "xi",
                      weakest.weakestEdge().xi()));
            });
    return json;
  }

  private static Map<String, Object> phase(PhaseAnalysis phase) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("from_round", phase.fromRound());
    json.put("after", phase.begunBy());
    json.putAll(of(phase.analysis()));
    return json;
  }

  private static void putGains(GainMargins gains, Map<String, Object> json) {
    json.put("euler_limit", gains.eulerLimit());
    json.put(
        "gain_margins",
        byGain(gains.alpha().continuous(), gains.kp().continuous(), gains.ki().continuous()));
    json.put("kp_margin_lost_per_alpha_delta", gains.kpLostPerAlpha());
    json.put(
        "gain_delta_intervals",
        byGain(pair(gains.alpha().deltas()), pair(gains.kp().deltas()), pair(gains.ki().deltas())));
  }

  private static Map<String, Object> byGain(Object alpha, Object kp, Object ki) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("alpha", alpha);
    json.put("kp", kp);
    json.put("ki", ki);
    return json;
  }

  private static Map<String, Object> edge(Analysis analysis, EdgeMargin edge) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("between", analysis.scenario().between(edge.edge()));
    json.put("weight", edge.weight());
    json.put("resistance", edge.resistance());
    json.put("lipschitz", edge.lipschitz());
    json.put("rho", edge.rho());
    json.put("xi", edge.xi());
    json.put("epsilon_star", edge.epsilonStar());
    json.put("weight_interval", pair(edge.weights()));
    json.put("delta_interval", pair(edge.deltas()));
    return json;
  }

  private static Map<String, Object> effect(Analysis.Effect effect) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("attack", effect.title());
    json.put("phi", effect.phi());
    json.put("observe", prediction(effect.observed()));
    json.put("enforce", prediction(effect.enforced()));
    return json;
  }

  private static Map<String, Object> prediction(Prediction prediction) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("verdict", prediction.verdict());
    json.put("reason", prediction.reason());
    return json;
  }

  private static List<Double> pair(Interval interval) {
    return List.of(interval.low(), interval.high());
  }
}
