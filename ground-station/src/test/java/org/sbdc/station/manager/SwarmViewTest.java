package org.sbdc.station.manager;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sbdc.mqtt.frames.Run;
import org.sbdc.mqtt.frames.Token;
import org.sbdc.station.fleet.Fleet;
import org.sbdc.station.fleet.Fleets;
import org.sbdc.station.manager.SwarmView.Presence;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.scenario.ScenarioReader;
import org.sbdc.station.theory.Theory;

class SwarmViewTest {
  private static Swarm allPresent(Scenario scenario) {
    Fleet fleet = Fleets.ephemeral(scenario, "memory");
    Session.Station station = new Session.Station(Token.random(), () -> 1, fleet.signingKey());
    List<Member> members =
        IntStream.range(0, fleet.bundles().size())
            .mapToObj(
                robot ->
                    new Member(
                        robot,
                        fleet.bundles().get(robot),
                        scenario.incidentEdges().get(robot),
                        new Session(station, fleet.bundles().get(robot), message -> {})))
            .toList();
    members.forEach(member -> member.present = true);
    return new Swarm(members, new Plan(scenario), Theory.of(scenario), Pace.LOCKSTEP, () -> 0);
  }

  @Test
  void aRobotWithAnOutdatedBundleIsLeftOutOnceTheOperatorGoesOn() {
    Swarm swarm = allPresent(ScenarioReader.read("path.txt", "a b\nb c", 1));
    swarm.members.get(2).outdated = true;

    new Controls(swarm, new Conductor(swarm, Run.NEVER), Optional.empty(), () -> {})
        .goOnWithoutMissing();

    assertThat(SwarmView.of(swarm, false, Map.of()).robots())
        .extracting(SwarmView.RobotView::presence)
        .containsExactly(Presence.PRESENT, Presence.PRESENT, Presence.LEFT_OUT);
  }
}
