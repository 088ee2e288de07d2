package org.sbdc.station.tasks.law;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.sbdc.core.tasks.Settings;
import org.sbdc.mqtt.laws.LawFile;
import org.sbdc.mqtt.laws.LawSettings;
import org.sbdc.mqtt.laws.LawTrial;
import org.sbdc.mqtt.laws.ProfileText;
import org.sbdc.station.margins.Lazy;
import org.sbdc.station.scenario.Edge;
import org.sbdc.station.scenario.Params;
import org.sbdc.station.scenario.Robot;
import org.sbdc.station.theory.RobotSettings;
import org.sbdc.station.theory.Theory;

/** What each robot's law is told, and where it starts. The law is tried when first asked. */
final class LawRobots extends NoModel implements RobotSettings {
  private final Theory theory;

  private final Params params;
  private final LawFile law;
  private final Lazy<List<LawTrial.Started>> tried = new Lazy<>(this::tryLaw);

  LawRobots(LawFile law, Theory theory, Params params) {
    super(theory.scenario());
    this.law = law;
    this.theory = theory;
    this.params = params;
  }

  @Override
  public Settings addTo(int robot, Settings common) {
    return tried.get().get(robot).settings().addTo(common);
  }

  @Override
  public double[][] start(double[][] written) {
    return scenario.task().motion().isPresent()
        ? written
        : tried.get().stream()
            .map(robot -> Arrays.copyOf(robot.state(), scenario.dimensions()))
            .toArray(double[][]::new);
  }

  private List<LawTrial.Started> tryLaw() {
    List<List<Integer>> incident = scenario.incidentEdges();
    return LawTrial.run(
        law,
        IntStream.range(0, incident.size())
            .mapToObj(robot -> entrant(robot, incident.get(robot)))
            .toList(),
        theory.epsilon());
  }

  private LawTrial.Entrant entrant(int index, List<Integer> incident) {
    Robot robot = scenario.robots().get(index);
    List<Edge> edges = incident.stream().map(scenario.edges()::get).toList();
    Map<String, Object> profile = profile(robot, params.ofRobot(robot.id()));
    profile.put("start", robot.start());
    profile.put("seed", params.seed());
    profile.put(
        "neighbours",
        edges.stream()
            .map(edge -> scenario.robots().get(edge.other(index)))
            .map(other -> profile(other, params.ofEdge(List.of(robot.id(), other.id()))))
            .toList());

    return new LawTrial.Entrant(
        new LawSettings(
            robot.id(),
            ProfileText.of(profile),
            robot.startArray(),
            scenario.rateHz(),
            scenario.options().waiting().patienceSeconds(),
            law.outline(),
            0,
            0),
        robot.sensed(0),
        Math.toRadians(robot.headingDegrees()),
        edges.stream().mapToInt(edge -> edge.other(index)).toArray(),
        edges.stream().mapToDouble(edge -> theory.epsilon() * edge.weight()).toArray());
  }

  private Map<String, Object> profile(Robot robot, Map<String, Object> own) {
    Map<String, Object> profile = new LinkedHashMap<>();
    profile.put("id", robot.id());
    profile.put("params", own);
    if (params.withOffset().contains(robot.id())) {
      profile.put("offset", robot.offset());
    }
    return profile;
  }
}
