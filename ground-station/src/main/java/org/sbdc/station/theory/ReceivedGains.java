package org.sbdc.station.theory;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.sbdc.core.decoding.Decoder;
import org.sbdc.core.rounds.Coupling;
import org.sbdc.core.rounds.Guard;
import org.sbdc.core.rounds.Piece;
import org.sbdc.core.rounds.Slot;
import org.sbdc.core.rounds.Weights;
import org.sbdc.mqtt.kinds.Laws;
import org.sbdc.station.scenario.Scenario;

/** The gains that the robots would use, round by round, if every broadcast reached them. */
final class ReceivedGains {
  final Links links;

  /** The robots whose guard has refused a codeword so far. */
  final BitSet refused = new BitSet();

  /** The robots that have been sent a subcodeword out of its domain so far. */
  final BitSet outOfDomain = new BitSet();

  private final Theory theory;
  private final Scenario scenario;

  private final Tampering tampering;
  private final Guard guard;
  private final List<List<Integer>> incident;
  private final Weights[] held;
  private final Coupling[] used;
  private long nextChange;

  ReceivedGains(Theory theory, Tampering tampering, Guard guard) {
    this.theory = theory;
    this.tampering = tampering;
    this.guard = guard;
    scenario = theory.scenario();
    links = new Links(scenario);

    incident = scenario.incidentEdges();
    held = new Weights[incident.size()];
    used = new Coupling[incident.size()];
    int shared = theory.stability().sharedGains().size();
    for (int robot = 0; robot < held.length; robot++) {
      held[robot] = new Weights(incident.get(robot).size(), shared);
      held[robot] = decode(robot, honest(robot, 0));
      used[robot] = new Coupling(incident.get(robot).size(), shared);
    }
    nextChange = tampering.nextChange(-1);
    couple();
  }

  /** The next round in which the gains may change; the largest long if there is none. */
  long nextChange() {
    return nextChange;
  }

  /** What a robot has decoded and kept. */
  Weights held(int robot) {
    return held[robot];
  }

  /** The gains of the step out of a round. Rounds must not go back; the array is reused. */
  Coupling[] at(long round) {
    while (nextChange <= round) {
      long now = nextChange;
      if (now > 0 && theory.phaseAt(now).fromRound() == now) {
        // An event's codeword is staged first, so a robot that refuses the insider's keeps the
        // event's.
        Arrays.setAll(held, robot -> decode(robot, honest(robot, now)));
      }
      tampering.touchedAt(now).stream().forEach(robot -> receive(robot, now));
      nextChange = tampering.nextChange(now);
      couple();
    }
    return used;
  }

  /**
   * Whether the insiders make some robot decode another value than the honest one in this round.
   */
  boolean isAlteredIn(long round) {
    for (int robot = 0; robot < held.length; robot++) {
      Piece piece = honest(robot, round);
      Weights meant = decode(robot, piece);
      tampering.apply(robot, round, piece);
      Weights got = decode(robot, piece);
      if (outOfDomain.get(robot)
          || got.epsilon != meant.epsilon
          || !Arrays.equals(got.edges, meant.edges)
          || !Arrays.equals(got.shared, meant.shared)) {
        return true;
      }
    }
    return false;
  }

  private Piece honest(int robot, long round) {
    return theory.phaseAt(round).codeword().piece(robot, 0, round);
  }

  private void receive(int robot, long round) {
    Piece piece = honest(robot, round);
    tampering.apply(robot, round, piece);
    Weights decoded = decode(robot, piece);
    if (guard == Guard.OBSERVE
        || Laws.TASKS
            .named(scenario.task().name())
            .create(theory.settings(robot), piece.edges.length, guard)
            .isSafe(decoded)) {
      held[robot] = decoded;
    } else {
      refused.set(robot);
    }
  }

  private Weights decode(int robot, Piece piece) {
    Weights decoded = new Weights(piece.edges.length, piece.shared.length);
    decoded.epsilon = piece.epsilon;
    for (int at = 0; at < piece.edges.length; at++) {
      Decoder decoder = scenario.edges().get(incident.get(robot).get(at)).coding().decoder();
      if (piece.included[at]) {
        decoded.edges[at] = decode(robot, decoder, piece.edges[at], held[robot].edges[at]);
      }
    }
    for (int at = 0; at < piece.shared.length; at++) {
      Decoder decoder = theory.sharedDecoders().get(at);
      decoded.shared[at] = decode(robot, decoder, piece.shared[at], held[robot].shared[at]);
    }
    return decoded;
  }

  private double decode(int robot, Decoder decoder, double subcodeword, double kept) {
    if (decoder.accepts(subcodeword)) {
      return decoder.decode(subcodeword);
    }
    outOfDomain.set(robot);
    return kept;
  }

  private void couple() {
    for (int robot = 0; robot < used.length; robot++) {
      used[robot].round = 0;
      used[robot].epsilon = held[robot].epsilon;
      System.arraycopy(held[robot].shared, 0, used[robot].shared, 0, held[robot].shared.length);
    }
    for (int link = 0; link < links.count(); link++) {
      int back = links.reverse(link);
      Weights own = held[links.owner(link)];
      Weights theirs = held[links.owner(back)];
      double gain = own.gain(links.slot(link));
      boolean linked = own.has(links.slot(link));
      if (guard == Guard.ENFORCE) {
        gain = Math.min(gain, theirs.gain(links.slot(back)));
        linked &=
            own.shared.length == 0
                || (own.epsilon == theirs.epsilon && Arrays.equals(own.shared, theirs.shared));
      }
      used[links.owner(link)].gain[links.slot(link)] = linked ? gain : 0;
      used[links.owner(link)].heardRound[links.slot(link)] = linked ? 0 : Slot.NOTHING;
    }
  }
}
