package org.sbdc.bench.sweep;

import java.util.List;
import java.util.function.BiFunction;
import org.sbdc.core.decoding.Decoder;
import org.sbdc.core.rounds.Agent;
import org.sbdc.core.rounds.Inputs;
import org.sbdc.core.rounds.Outputs;
import org.sbdc.core.rounds.Piece;
import org.sbdc.core.rounds.Receipt;
import org.sbdc.core.rounds.Slot;
import org.sbdc.core.rounds.Task;
import org.sbdc.mqtt.kinds.Laws;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.theory.Encoding;
import org.sbdc.station.theory.Tampering;
import org.sbdc.station.theory.Theory;

/**
 * The firmware's control law, one instance a robot, with slots copied straight across. It takes the
 * bench's steps with no seal, loop or manager, for experiments of millions of rounds.
 */
final class WiredSwarm {
  @SuppressWarnings("ArrayRecordComponent") // Members are never compared.
  private record Member(Agent agent, Inputs in, Outputs out, Receipt receipt, Slot[] wires) {}

  private final Member[] members;
  private final Encoding encoding;
  private final Tampering tampering;
  private long round = Slot.WARM_UP;

  /** Brings the swarm to round 0. */
  WiredSwarm(Theory theory) {
    this(
        theory,
        (robot, degree) ->
            Laws.TASKS
                .named(theory.scenario().task().name())
                .create(theory.settings(robot), degree, theory.scenario().guard()));
  }

  /** The function builds each robot's task, from its index and its degree. */
  WiredSwarm(Theory theory, BiFunction<Integer, Integer, Task> tasks) {
    Scenario scenario = theory.scenario();
    List<List<Integer>> incident = scenario.incidentEdges();
    encoding = new Encoding(theory);
    tampering = new Tampering(theory);
    members = new Member[incident.size()];
    Decoder[] shared = theory.sharedDecoders().toArray(Decoder[]::new);
    for (int robot = 0; robot < members.length; robot++) {
      Decoder[] decoders =
          incident.get(robot).stream()
              .map(edge -> scenario.edges().get(edge).coding().decoder())
              .toArray(Decoder[]::new);
      Task task = tasks.apply(robot, decoders.length);
      members[robot] =
          new Member(
              new Agent(task, scenario.guard(), decoders, shared),
              new Inputs(task),
              new Outputs(task),
              new Receipt(decoders.length, shared.length),
              new Slot[decoders.length]);
      members[robot].agent.offer(encoding.piece(robot), members[robot].receipt);
    }
    for (int robot = 0; robot < members.length; robot++) {
      for (int at = 0; at < incident.get(robot).size(); at++) {
        int edge = incident.get(robot).get(at);
        int other = scenario.edges().get(edge).other(robot);
        members[robot].wires[at] = members[other].out.slots[incident.get(other).indexOf(edge)];
      }
    }
    step();
  }

  long round() {
    return round;
  }

  /** Opens the next round. */
  void step() {
    round++;
    if (tampering.changesAt(round)) {
      tampering.touchedAt(round).stream().forEach(this::tamper);
    }
    for (Member member : members) {
      for (int edge = 0; edge < member.wires.length; edge++) {
        member.in.heard[edge].set(member.wires[edge]);
      }
    }
    for (Member member : members) {
      member.in.round = round;
      member.agent.step(member.in, member.out);
    }
  }

  private void tamper(int robot) {
    Piece piece = encoding.piece(robot);
    piece.number = round + 1;
    piece.fromRound = round;
    tampering.apply(robot, round, piece);
    members[robot].agent.offer(piece, members[robot].receipt);
  }

  double[][] states() {
    double[][] states = new double[members.length][];
    for (int robot = 0; robot < members.length; robot++) {
      states[robot] = members[robot].out.state.clone();
    }
    return states;
  }
}
