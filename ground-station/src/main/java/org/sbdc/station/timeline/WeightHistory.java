package org.sbdc.station.timeline;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.sbdc.core.Internal;
import org.sbdc.core.decoding.Decoder;
import org.sbdc.station.scenario.Edge;
import org.sbdc.station.scenario.Objective;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.scenario.ScenarioEvent;
import org.sbdc.station.theory.Codeword;
import org.sbdc.station.theory.Encoding;
import org.sbdc.station.theory.Theory;

/** The weights that the manager sent in a run, and those that the robots decoded, by round. */
@Internal
public final class WeightHistory {
  /** An attack can change a robot's weights in every round. Past this many, the oldest go. */
  private static final int MOST_DECODED = 1_000_000;

  /** A weight that decodes to within this share of itself is honest. */
  private static final double ROUNDING = 1e-9;

  private final Theory theory;
  private final Scenario scenario;
  private final List<List<Integer>> incident;
  private final NavigableMap<Long, List<ScenarioEvent>> events;
  private final NavigableMap<Long, Happening.Broadcast> sent = new TreeMap<>();
  private final List<NavigableMap<Long, double[]>> decoded = new ArrayList<>();
  private @Nullable Codeword changed;

  WeightHistory(Theory theory) {
    this.theory = theory;
    scenario = theory.scenario();
    incident = scenario.incidentEdges();
    events = ScenarioEvent.byRound(scenario.options().events());
    sent.put(-1L, new Happening.Broadcast(-1, Objective.UNCHANGED, Set.of()));
    incident.forEach(robot -> decoded.add(new TreeMap<>()));
  }

  synchronized void take(Happening.Broadcast broadcast) {
    sent.tailMap(broadcast.fromRound(), true).clear();
    sent.put(broadcast.fromRound(), broadcast);
  }

  synchronized void take(Happening.Decoded receipt) {
    NavigableMap<Long, double[]> held = decoded.get(receipt.robot());
    held.tailMap(receipt.fromRound(), true).clear();
    held.put(receipt.fromRound(), receipt.weights());
    if (held.size() > MOST_DECODED / decoded.size()) {
      held.pollFirstEntry();
    }
  }

  /**
   * The honest codeword of the step out of a round. The manager tells of an event only once its
   * round has come, and robots may report that round first, so later events are applied here.
   */
  public synchronized Happening.Broadcast sentFor(long round) {
    Happening.Broadcast last = sent.floorEntry(Math.max(0, round)).getValue();
    for (var due : events.subMap(last.fromRound(), false, Math.max(0, round), true).entrySet()) {
      last =
          new Happening.Broadcast(
              due.getKey(), last.objective().after(due.getValue()), last.gone());
    }
    return last;
  }

  /** The rounds in which the honest codeword changes, beginning with round 0. */
  public synchronized NavigableSet<Long> changes() {
    NavigableSet<Long> rounds = new TreeSet<>(sent.tailMap(0L).keySet());
    rounds.addAll(events.keySet());
    rounds.add(0L);
    return rounds;
  }

  /** Whether a codeword gives an edge a weight. */
  public boolean isLive(Happening.Broadcast codeword, int edge) {
    Edge ends = scenario.edges().get(edge);
    return !codeword.objective().cut().contains(edge)
        && !codeword.gone().contains(ends.first())
        && !codeword.gone().contains(ends.second());
  }

  /** The objective that the step out of a round aims at, for the whole swarm. */
  public synchronized Codeword aimOf(long round) {
    Objective objective = sentFor(round).objective();
    Codeword scripted = theory.phaseAt(round).codeword();
    if (objective.equals(scripted.objective())) {
      return scripted;
    }
    if (changed == null || !objective.equals(changed.objective())) {
      changed = new Codeword(theory, objective, edge -> true);
    }
    return changed;
  }

  /** The theory of the swarm under a codeword, with only its edges. Its margins are costly. */
  public Theory theoryOf(Happening.Broadcast codeword) {
    return new Codeword(theory, codeword.objective(), edge -> isLive(codeword, edge)).theory();
  }

  /** The newest codeword of a swarm that is in this round, though its own round may lie ahead. */
  synchronized Happening.Broadcast newestIn(long round) {
    return sentFor(Math.max(round, Math.min(sent.lastKey(), lastBeforeEvent(round))));
  }

  /** The last round before the scenario's next event. */
  long lastBeforeEvent(long round) {
    return Objects.requireNonNullElse(events.higherKey(Math.max(0, round)), Long.MAX_VALUE) - 1;
  }

  /** What a robot decoded for one of its edges in a round; NaN if nothing. */
  public synchronized double decoded(int robot, int edge, long round) {
    Map.Entry<Long, double[]> held = decoded.get(robot).floorEntry(round);
    return held == null
        ? Double.NaN
        : held.getValue()[Collections.binarySearch(incident.get(robot), edge)];
  }

  /** The δ that was added to the subcodeword which a robot holds for an edge in a round. */
  public synchronized double delta(int robot, int edge, long round) {
    Long since = decoded.get(robot).floorKey(round);
    return since == null
        ? 0
        : delta(
            scenario.edges().get(edge),
            decoded(robot, edge, round),
            sentFor(since).objective().weight(scenario, edge));
  }

  /** The δ that makes an edge's weight decode to another; 0 where it decodes to none. */
  public static double delta(Edge edge, double decoded, double weight) {
    if (!(Math.abs(decoded - weight) > ROUNDING * weight)) {
      return 0;
    }
    Decoder decoder = edge.coding().decoder();
    return Encoding.encode(decoder, decoded) - Encoding.encode(decoder, weight);
  }
}
