package org.sbdc.station.timeline;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.sbdc.core.Internal;
import org.sbdc.core.rounds.Weights;
import org.sbdc.mqtt.frames.Counters;
import org.sbdc.mqtt.frames.Telemetry;
import org.sbdc.station.manager.SwarmView.Presence;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.scenario.ScenarioEvent;
import org.sbdc.station.theory.Theory;

/**
 * Tells a run as its robots saw it, where the manager's timeline is not at hand: in the bench's
 * recordings of earlier releases. What the manager alone knew is missing. For one thread.
 */
@Internal
public final class RobotsAccount {
  private final Scenario scenario;
  private final Consumer<Happening> sink;
  private final List<List<Integer>> incident;
  private final NavigableMap<Long, List<ScenarioEvent>> events;
  private final int dimensions;
  private final long[] lost;

  /** The edges that some robot has decoded no weight for, by the round from which on. */
  private final NavigableMap<Long, BitSet> cuts = new TreeMap<>();

  public RobotsAccount(Theory theory, Consumer<Happening> sink) {
    scenario = theory.scenario();
    dimensions = theory.start()[0].length;
    this.sink = sink;
    incident = scenario.incidentEdges();
    events = ScenarioEvent.byRound(scenario.options().events());
    lost = new long[incident.size()];
    cuts.put(Long.MIN_VALUE, new BitSet());
  }

  /** A robot's step, with the frames that were missing in it. */
  public void step(int robot, Telemetry report, int framesLost) {
    while (!events.isEmpty() && events.firstKey() <= report.round()) {
      Map.Entry<Long, List<ScenarioEvent>> due = events.pollFirstEntry();
      sink.accept(
          new Happening.Changed(due.getKey(), ScenarioEvent.describe(due.getValue(), scenario)));
    }
    if (framesLost > 0) {
      lost[robot] += framesLost;
      Counters counters = new Counters(lost[robot], 0, 0, 0, Map.of());
      sink.accept(
          new Happening.RobotChanged(report.round(), robot, Presence.PRESENT, true, counters));
    }
    sink.accept(new Happening.Reported(robot, report, Arrays.copyOf(report.state(), dimensions)));
  }

  /** The weights that a robot decoded from a codeword; NaN for an edge that it leaves out. */
  public void decoded(int robot, Weights weights) {
    sink.accept(new Happening.Decoded(robot, weights.fromRound, weights.edges.clone()));
    BitSet before = cuts.floorEntry(weights.fromRound).getValue();
    BitSet cut = (BitSet) before.clone();
    for (int at = 0; at < weights.edges.length; at++) {
      cut.set(incident.get(robot).get(at), !weights.has(at));
    }
    if (!cut.equals(before)) {
      cuts.put(weights.fromRound, cut);
      sink.accept(Happening.Broadcast.guessed(scenario, weights.fromRound, cut::get));
    }
  }
}
