package org.sbdc.station.results;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.sbdc.core.Internal;
import org.sbdc.mqtt.frames.Refusal;
import org.sbdc.station.manager.Alert;
import org.sbdc.station.manager.SwarmView.Presence;
import org.sbdc.station.results.LinkQuality.EdgeQuality;
import org.sbdc.station.timeline.UncheckedRounds;

/** A result under the keys that scripts depend on. */
public final class ResultJson {
  private ResultJson() {}

  public static Map<String, Object> of(RunResult result) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("name", result.scenario().name());
    json.put("verdict", result.verdict());
    json.put("reason", result.reason());
    result.scenario().expect().ifPresent(expected -> json.put("expect", expected));
    json.put("predicted", result.theory().prediction().verdict());
    json.put("rounds", result.rounds());
    json.put("ticks", result.steps().ticks());
    json.put("exact", result.steps().exact());
    json.put("epsilon", result.epsilon());
    Map<String, double[]> states = new LinkedHashMap<>();
    for (int robot = 0; robot < result.states().length; robot++) {
      states.put(result.scenario().robots().get(robot).id(), result.states()[robot]);
    }
    json.put("final", states);
    json.put("spread", result.spread());
    if (result.theory().swarmGoal().endsOnAverage()) {
      json.put("average", result.goal());
      json.put("distance_from_average", result.distanceFromGoal());
      json.put("exact_average", result.exactAverage());
      json.put("wrong_agreement", result.isWrongAgreement());
    }
    result
        .motion()
        .ifPresent(
            figures -> {
              json.put("closest_m", figures.closestMetres());
              json.put("in_place_s", figures.inPlaceSeconds());
            });
    json.put("model_error", result.modelError());
    json.put("model_rounds", result.modelRounds());
    json.put("rejected", result.counters().rejected());
    json.put("rejected_by_cause", byCause(result.counters().refusals()));
    json.put("station_rejected_by_cause", byCause(result.stationRefusals()));
    json.put("lost", result.counters().lost());
    json.put("alerts", result.alerts().stream().map(ResultJson::of).toList());
    json.put("alerts_dropped", result.alertsDropped());
    json.put("warnings", result.warnings());
    Map<String, Object> timing = new LinkedHashMap<>();
    timing.put("wall_seconds", result.wallSeconds());
    timing.put("rounds_per_second", result.rounds() / result.wallSeconds());
    timing.put("overruns", result.counters().overruns());
    timing.put("worst_lateness_ms", result.counters().worstLatenessNanos() / 1e6);
    timing.put("p99_lateness_ms", result.counters().p99LatenessNanos() / 1e6);
    json.put("timing", timing);
    json.put("link", of(result.link()));
    result.link().air().ifPresent(air -> json.put("air", air.perRoundJson()));
    Map<String, Presence> absent = new LinkedHashMap<>();
    new TreeMap<>(result.absent())
        .forEach((robot, why) -> absent.put(result.scenario().robots().get(robot).id(), why));
    json.put("not_counted", absent);
    json.put("revoked", result.audit().revoked());
    json.put("unchecked", of(result.audit().unchecked()));
    return json;
  }

  public static Map<String, Object> of(Alert alert) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("round", alert.round());
    json.put("robot", alert.robot());
    json.put("kind", alert.kind());
    alert.edge().ifPresent(edge -> json.put("edge", edge));
    json.put("message", alert.message());
    return json;
  }

  @Internal
  public static Map<String, Object> of(LinkQuality link) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("rounds_per_second", link.roundsPerSecond());
    json.put("slowest_edge", link.slowest().map(EdgeQuality::between));
    json.put("channel_sets_pace", link.crowded());
    json.put("summary", link.summary());
    json.put("edges", link.edges().stream().map(ResultJson::of).toList());
    return json;
  }

  @Internal
  public static Map<String, Object> of(UncheckedRounds.Summary unchecked) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put(
        "rounds",
        unchecked.spans().stream().map(span -> List.of(span.from(), span.until() - 1)).toList());
    json.put("robots", unchecked.robots());
    json.put("summary", unchecked.words());
    return json;
  }

  private static Map<String, Object> of(EdgeQuality edge) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("between", edge.between());
    json.put("delay_ms", edge.delayMillis());
    json.put("loss", edge.loss());
    return json;
  }

  public static Map<String, Long> byCause(Map<Refusal, Long> refusals) {
    Map<String, Long> json = new LinkedHashMap<>();
    refusals.forEach((cause, count) -> json.put(cause.key(), count));
    return json;
  }
}
