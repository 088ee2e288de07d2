package org.sbdc.station.console;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sbdc.mqtt.frames.Counters;
import org.sbdc.mqtt.frames.Telemetry;
import org.sbdc.station.manager.HomeStatus;
import org.sbdc.station.manager.LiveView;
import org.sbdc.station.manager.LiveView.LiveRobot;
import org.sbdc.station.manager.Manager;
import org.sbdc.station.manager.SwarmView;
import org.sbdc.station.manager.SwarmView.EdgeView;
import org.sbdc.station.manager.SwarmView.RobotView;
import org.sbdc.station.margins.EdgeMargin;
import org.sbdc.station.report.Shape;
import org.sbdc.station.results.ResultJson;
import org.sbdc.station.scenario.Edge;
import org.sbdc.station.scenario.Robot;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.scenario.ScenarioEvent;
import org.sbdc.station.timeline.Agreement;
import org.sbdc.station.timeline.AttackHistory;
import org.sbdc.station.timeline.Timeline;
import org.sbdc.station.timeline.WeightHistory;

/**
 * The swarm at one moment, as the API tells it. Each value is named here, so no secret slips in.
 */
final class StatusJson {
  static final int API_VERSION = 1;

  /** The status lists the newest this many changes, and as many attacks. */
  private static final int MOST_MARKS = 20;

  private final ShownSwarm subject;
  private final Scenario scenario;
  private final Optional<LiveView> live;
  private final SwarmView view;
  private final Timeline timeline;

  StatusJson(ShownSwarm subject) {
    this.subject = subject;
    scenario = subject.scenario();
    live = subject.manager().map(Manager::live);
    view = live.map(LiveView::swarm).orElseGet(subject.view());
    timeline = subject.feed().timeline();
  }

  Map<String, Object> json(long afterAlert) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("api", API_VERSION);
    json.put("mode", subject.mode());
    json.put("name", scenario.name());
    json.put("task", scenario.task().name());
    json.put("guard", scenario.guard());
    json.put("attacks_armed", scenario.attacks().size());
    json.put("rate_hz", scenario.rateHz());
    json.put("tolerance", scenario.tolerance());
    json.put("phase", view.phase());
    Optional<Double> lapse = live.flatMap(now -> now.startLapsesIn().stream().boxed().findAny());
    Optional<String> held = subject.manager().flatMap(manager -> manager.seriesHold().reason());
    SwarmCondition condition = new SwarmCondition(scenario, view, lapse.isPresent(), held);
    json.putAll(condition.json());
    json.put("armed_start", lapse.map(seconds -> Map.of("lapses_in_seconds", seconds)));
    if (scenario.task().motion().isPresent()) {
      HomeStatus home = subject.manager().map(Manager::homing).orElse(HomeStatus.NONE);
      json.put("home", Map.of("state", home.state(), "message", home.message()));
    }
    json.put("round", view.round());
    json.put("codeword", view.codeword());
    json.put("epsilon", view.epsilon());
    json.put("convergence_factor", ConvergenceFactor.factor(view.theory()));
    Optional<Agreement> agreement = timeline.agreement();
    Optional<Double> spread = agreement.map(Agreement::spread);
    double limit = view.theory().divergedSpread(view.theory().start());
    json.put("spread", spread);
    json.put("diverged", spread.isPresent() && !(spread.get() <= limit));
    if (view.theory().swarmGoal().endsOnAverage()) {
      json.put("average", agreement.flatMap(Agreement::goal).or(view.theory()::goal));
      json.put("distance_from_average", agreement.map(Agreement::distanceFromGoal));
      json.put("wrong_agreement", agreement.filter(Agreement::isWrong).isPresent());
    }
    json.put("silent_seconds", subject.feed().silentSeconds());
    json.put("robots", IntStream.range(0, view.robots().size()).mapToObj(this::robot).toList());
    json.put("edges", edges());
    json.put("unchecked", ResultJson.of(timeline.unchecked()));
    json.put("link", ResultJson.of(subject.feed().link(view)));
    json.put(
        "changes",
        newest(timeline.changes().entrySet())
            .map(change -> change(change.getKey(), change.getValue()))
            .toList());
    json.put("attacks", newest(timeline.attacks().spans()).map(this::attack).toList());
    json.put(
        "next_event",
        Optional.ofNullable(
                ScenarioEvent.byRound(scenario.options().events()).higherEntry(view.round()))
            .map(next -> change(next.getKey(), ScenarioEvent.describe(next.getValue(), scenario))));
    if (view.theory().robotSettings().setpoint(0).length > 0) {
      json.put("course", Shape.course(view.theory().scenario()));
    }
    json.put("station_rejected_by_cause", ResultJson.byCause(view.refusals()));
    json.put("alert_count", subject.feed().alertCount());
    json.put("alerts", alerts(subject.feed(), afterAlert));
    json.put("alerts_over", live.map(now -> alertsOver(now, condition)).orElse(List.of()));
    subject.player().ifPresent(player -> json.put("replay", player.json(false)));
    return json;
  }

  /** The status, and what a page that has seen a run up to some round and alert still lacks. */
  Map<String, Object> update(String run, long afterRound, long afterAlert) {
    Feed.History history = subject.feed().history(run, afterRound);
    boolean known = history.id().equals(run);
    Map<String, Object> json = json(known ? afterAlert : 0);
    json.put("can_restart", subject.canRestart());
    json.put("rests_once_agreed", view.theory().swarmGoal().restsOnceAgreed());
    json.put("run", history.id());
    json.put("samples", history.samples().stream().map(StatusJson::sample).toList());
    if (!known) {
      json.put("shape", Shape.of(scenario));
      json.put("starts", scenario.robots().stream().map(StatusJson::start).toList());
      json.put("window", subject.feed().capacity());
      subject.player().ifPresent(player -> json.put("replay", player.json(true)));
    }
    return json;
  }

  static List<Map<String, Object>> alerts(Feed feed, long after) {
    List<Map<String, Object>> alerts = new ArrayList<>();
    for (Feed.Numbered numbered : feed.alertsAfter(after)) {
      Map<String, Object> json = new LinkedHashMap<>(ResultJson.of(numbered.alert()));
      json.put("number", numbered.number());
      alerts.add(json);
    }
    return alerts;
  }

  private List<Long> alertsOver(LiveView now, SwarmCondition condition) {
    AlertCauses causes = new AlertCauses(now, condition.pieces());
    return subject.feed().alertsAfter(0).stream()
        .filter(numbered -> causes.isOver(numbered.alert()))
        .map(Feed.Numbered::number)
        .toList();
  }

  private static Map<String, Object> change(long round, String description) {
    return Map.of("round", round, "description", description);
  }

  private static <T> Stream<T> newest(Collection<T> all) {
    return all.stream().skip(Math.max(0, all.size() - MOST_MARKS));
  }

  private Map<String, Object> attack(AttackHistory.Span span) {
    return Map.of(
        "description", timeline.attacks().name(span.attack()),
        "from_round", span.fromRound(),
        "until_round", Optional.of(span.untilRound()).filter(round -> round != Long.MAX_VALUE));
  }

  private static Map<String, Object> start(Robot robot) {
    return Map.of("at", robot.start(), "heading_deg", robot.headingDegrees());
  }

  private static Map<String, Object> sample(Feed.Sample sample) {
    return Map.of(
        "round", sample.round(),
        "codeword", sample.codeword(),
        "spread", sample.spread(),
        "states", sample.states());
  }

  private Map<String, Object> robot(int index) {
    RobotView robot = view.robots().get(index);
    Counters counters = robot.counters();
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("id", robot.id());
    json.put("presence", robot.presence());
    json.put("acknowledged", robot.acknowledged());
    json.put("supervisor", SwarmCondition.supervisor(robot));
    json.put("round", robot.telemetry().map(Telemetry::round));
    json.put("codeword", robot.telemetry().map(Telemetry::codeword));
    json.put("state", robot.telemetry().map(Telemetry::state));
    json.put("p99_lateness_ms", counters.p99LatenessNanos() / 1e6);
    json.put("worst_lateness_ms", counters.worstLatenessNanos() / 1e6);
    json.put("overruns", counters.overruns());
    json.put("lost", counters.lost());
    json.put("rejected", counters.rejected());
    json.put("rejected_by_cause", ResultJson.byCause(counters.refusals()));
    live.ifPresent(now -> addLive(now.robots().get(index), json));
    return json;
  }

  private void addLive(LiveRobot robot, Map<String, Object> json) {
    json.put("battery_v", Math.rint(100 * robot.vitals().batteryVolts()) / 100);
    json.put("battery_weak", robot.batteryWeak());
    json.put("wifi_dbm", robot.vitals().wifiDbm());
    if (scenario.task().motion().isPresent()) {
      json.put("needs_pose", robot.needsPose());
      json.put("last_seen", robot.lastSeen());
      json.put("away_on_odometry", robot.awayOnOdometry());
    }
  }

  private List<Map<String, Object>> edges() {
    Iterator<EdgeMargin> margins = view.theory().margins().edges().iterator();
    List<Map<String, Object>> edges = new ArrayList<>();
    for (EdgeView edge : view.edges()) {
      Map<String, Object> json = new LinkedHashMap<>();
      json.put("between", edge.between());
      json.put("live", edge.live());
      json.put("weight", edge.weight());
      if (edge.live()) {
        EdgeMargin margin = margins.next();
        double delta = delta(scenario.edges().get(edges.size()), edge);
        json.put("rho", margin.rho());
        json.put("xi", margin.xi());
        json.put("margin_used", Shape.used(delta, margin));
        // A δ tells of the decoder, so only the bench's attacker, who chose it, is told.
        if (subject.bench().isPresent()) {
          json.put("delta", delta);
          json.put("delta_interval", List.of(margin.deltas().low(), margin.deltas().high()));
        }
      }
      edges.add(json);
    }
    return edges;
  }

  /** The larger of the offsets that the edge's two ends were given. */
  private double delta(Edge edge, EdgeView seen) {
    double first = delta(edge, edge.first(), seen.decodedByFirst(), seen.weight());
    double second = delta(edge, edge.second(), seen.decodedBySecond(), seen.weight());
    return Math.abs(first) >= Math.abs(second) ? first : second;
  }

  /** Until a robot has acknowledged new weights, the old ones that it holds are no tampering. */
  private double delta(Edge edge, int robot, double decoded, double weight) {
    return view.robots().get(robot).acknowledged() ? WeightHistory.delta(edge, decoded, weight) : 0;
  }
}
