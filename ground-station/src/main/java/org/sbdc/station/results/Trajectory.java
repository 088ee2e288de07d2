package org.sbdc.station.results;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.sbdc.core.Internal;
import org.sbdc.station.manager.SwarmView.Presence;
import org.sbdc.station.scenario.Scenario;

/** Every robot's state in each of a run of consecutive rounds. */
public final class Trajectory {
  /** The most numbers that one holds: 400 MB. */
  public static final long MAX_NUMBERS = 50_000_000;

  private final int dimensions;
  private final long mostRounds;

  /** For each round, the states one after another, and then their spread. */
  private final List<double[]> rounds = new ArrayList<>();

  private final NavigableMap<Long, Map<Integer, Presence>> absences = new TreeMap<>();
  private long firstRound;
  private long nextRound;

  Trajectory(int dimensions, long mostRounds) {
    this.dimensions = dimensions;
    this.mostRounds = mostRounds;
  }

  /** For how many rounds after its first the trajectory of this swarm has room. */
  public static long mostRounds(Scenario scenario) {
    return MAX_NUMBERS / ((long) scenario.robots().size() * scenario.dimensions()) - 1;
  }

  /** After a gap in the rounds, the trajectory begins again. */
  void add(long round, double[][] states, double spread, Map<Integer, Presence> absent) {
    if (rounds.isEmpty() || round != nextRound) {
      rounds.clear();
      absences.clear();
      firstRound = round;
    }
    nextRound = round + 1;
    if (round - firstRound > mostRounds) {
      return;
    }
    double[] flat = new double[states.length * dimensions + 1];
    for (int robot = 0; robot < states.length; robot++) {
      System.arraycopy(states[robot], 0, flat, robot * dimensions, dimensions);
    }
    flat[flat.length - 1] = spread;
    rounds.add(flat);
    if (absences.isEmpty() || !absences.lastEntry().getValue().equals(absent)) {
      absences.put(round, absent);
    }
  }

  /** The spread in one round, among the robots that counted in it. */
  @Internal
  public double spread(long round) {
    double[] flat = rounds.get(Math.toIntExact(round - firstRound));
    return flat[flat.length - 1];
  }

  /** The robots that do not count, and why, from the first round and from each change on. */
  @Internal
  public NavigableMap<Long, Map<Integer, Presence>> absences() {
    return Collections.unmodifiableNavigableMap(absences);
  }

  /** Above 0 only where the station took over a run that was under way. */
  public long firstRound() {
    return firstRound;
  }

  /** The last round that it holds; one below the first if it holds none. */
  public long lastRound() {
    return firstRound + rounds.size() - 1;
  }

  /** True if the run ended before its first round. */
  public boolean isEmpty() {
    return rounds.isEmpty();
  }

  public int dimensions() {
    return dimensions;
  }

  /** A copy of each robot's state in one round. */
  public double[][] states(long round) {
    double[] flat = rounds.get(Math.toIntExact(round - firstRound));
    double[][] states = new double[(flat.length - 1) / dimensions][dimensions];
    for (int robot = 0; robot < states.length; robot++) {
      System.arraycopy(flat, robot * dimensions, states[robot], 0, dimensions);
    }
    return states;
  }
}
