package org.sbdc.station.attacks;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.sbdc.core.Internal;
import org.sbdc.mqtt.frames.Refused;
import org.sbdc.mqtt.frames.Run;
import org.sbdc.mqtt.frames.Topics;
import org.sbdc.mqtt.sealing.Frame;
import org.sbdc.station.fleet.Fleet;
import org.sbdc.station.scenario.Attack;
import org.sbdc.station.scenario.Edge;
import org.sbdc.station.scenario.Scenario;

/** All that an outsider knows: the graph, the topics and the rounds. It holds no key. */
@Internal
public final class Targets {
  /** One direction of an edge. */
  public record Arc(int sender, int receiver) {}

  public final Scenario scenario;
  private final Topics topics;
  private final List<Integer> numbers;
  private final Supplier<Run> run;
  private final Map<Integer, LongSupplier> rounds = new ConcurrentHashMap<>();
  private volatile Run known = Run.NONE;

  public Targets(Fleet fleet, Supplier<Run> run) {
    this.run = run;
    scenario = fleet.scenario();
    topics = new Topics(fleet.id());
    numbers = fleet.bundles().stream().map(bundle -> bundle.number()).toList();
  }

  public List<Attack> attacks(Set<Attack.Type> types) {
    return scenario.attacks().stream()
        .filter(
            attack ->
                attack.attacker() == Attack.Attacker.OUTSIDER && types.contains(attack.type()))
        .toList();
  }

  /** The directions that an attack acts on; every one if it names no edge. */
  public List<Arc> arcs(Attack attack) {
    boolean everywhere = attack.edge().isEmpty();
    List<Arc> arcs = new ArrayList<>();
    for (Edge edge :
        everywhere ? scenario.edges() : List.of(scenario.edges().get(attack.edge().getAsInt()))) {
      for (int receiver : new int[] {edge.first(), edge.second()}) {
        if (everywhere || attack.reaches(receiver)) {
          arcs.add(new Arc(edge.other(receiver), receiver));
        }
      }
    }
    return arcs;
  }

  public String stateTopic(int robot) {
    return topics.state(numbers.get(robot));
  }

  public String ordersTopic(int robot) {
    return topics.orders(numbers.get(robot));
  }

  /** Learns of the start. Links' threads then read it without waiting for the manager's lock. */
  public void watch() {
    Run latest = run.get();
    // A station that has restarted knows of no run until it has taken it over.
    known = latest.id() != 0 ? latest : known;
  }

  long runId() {
    return known.id();
  }

  public void follow(int robot, LongSupplier round) {
    rounds.put(robot, round);
  }

  /** The round of a state frame; negative for a warm-up frame, one past the end, or junk. */
  public long roundOf(int sender, byte[] message) {
    // A robot that has had to wait is in an earlier round than the frame's tick says.
    LongSupplier reached = rounds.getOrDefault(sender, () -> Long.MAX_VALUE);
    long round = Math.min(tickOf(message), reached.getAsLong());
    return round < known.lastRound() ? round : -1;
  }

  /** A state frame's tick, counted from round 0; negative for a warm-up frame or junk. */
  public long tickOf(byte[] message) {
    try {
      return Math.max(-1, Frame.of(message).tick() - known.zeroTick());
    } catch (Refused junk) {
      return -1;
    }
  }
}
