package org.sbdc.station.audit;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import org.sbdc.core.Internal;
import org.sbdc.core.body.DriveState;
import org.sbdc.core.rounds.Slot;
import org.sbdc.mqtt.bundle.Bundle;
import org.sbdc.mqtt.frames.Telemetry;
import org.sbdc.station.scenario.Edge;
import org.sbdc.station.scenario.Scenario;

/**
 * The audit of one run. A robot whose own report breaks the law is lying. An edge whose ends
 * contradict each other is disputed: both hold its key, so neither can prove its side. With at most
 * one captured robot, one that is in dispute with two neighbours is lying too.
 *
 * <p>Robots and edges are the scenario's indices. For one thread at a time.
 */
@Internal
public final class Auditor {
  /** Told of each liar and each disputed edge once. A round is the one that a step leaves. */
  public interface Findings {
    void brokeTheLaw(long round, int robot);

    void contradictedTwo(long round, int robot);

    void disputed(long round, int receiver, int edge);

    void unchecked(int robot, long fromRound, long untilRound);

    /** The law is seen not to repeat itself, so the audit has ended and nobody is blamed. */
    void cannotAudit(long round, int robot, String why);

    /** The robot has gone on stepping for 2 s, with no report that could be checked. */
    void withheldReports(long round, int robot);
  }

  private final List<Edge> edges;
  private final List<List<Integer>> incident;
  private final Findings findings;
  private final List<StepCheck> steps = new ArrayList<>();
  private final List<CrossCheck> arcs = new ArrayList<>();
  private final List<ReportWatch> reports = new ArrayList<>();
  private final long[] reached;
  private final BitSet dismissed = new BitSet();
  private final BitSet disputed = new BitSet();

  /** {@code wasSent} says whether the manager has given a robot a setpoint. */
  public Auditor(
      Scenario scenario,
      List<Bundle> bundles,
      BiPredicate<Integer, double[]> wasSent,
      Findings findings) {
    this.findings = findings;
    edges = scenario.edges();
    incident = scenario.incidentEdges();
    reached = new long[bundles.size()];
    for (Bundle bundle : bundles) {
      int robot = steps.size();
      steps.add(new StepCheck(bundle, setpoint -> wasSent.test(robot, setpoint)));
      reports.add(new ReportWatch());
    }
    startOver();
  }

  /** Forgets the slots on their way, since every robot begins again. The findings stand. */
  public void startOver() {
    arcs.clear();
    for (int edge = 0; edge < edges.size(); edge++) {
      arcs.add(newArc(edge, edges.get(edge).first()));
      arcs.add(newArc(edge, edges.get(edge).second()));
    }
  }

  private CrossCheck newArc(int edge, int receiver) {
    return new CrossCheck(
        steps.get(receiver)::same,
        round -> dispute(round, receiver, edge),
        round -> findings.unchecked(receiver, round, round + 1));
  }

  private CrossCheck arcTo(int receiver, int edge) {
    return arcs.get(2 * edge + (edges.get(edge).first() == receiver ? 0 : 1));
  }

  /** Ends the audit of a robot, whose word no longer counts against its neighbours. */
  public void dismiss(int robot) {
    dismissed.set(robot);
  }

  /** Takes a report from the boot with this tag. */
  public void take(int robot, long boot, Telemetry telemetry, long nowNanos) {
    if (dismissed.get(robot)) {
      return;
    }
    StepCheck step = steps.get(robot);
    StepCheck.Outcome outcome = step.take(telemetry);
    long round = telemetry.round();
    if (outcome == StepCheck.Outcome.LIE) {
      if (isRepeatable(Math.max(0, round - 1), robot)) {
        dismiss(robot);
        findings.brokeTheLaw(Math.max(0, round - 1), robot);
      }
      return;
    }
    boolean lawful = outcome == StepCheck.Outcome.LAWFUL;
    long checkedFrom = lawful && step.closing() != Slot.NOTHING ? step.closing() : round;
    if (reached[robot] < checkedFrom) {
      findings.unchecked(robot, reached[robot], checkedFrom);
    }
    reached[robot] = Math.max(reached[robot], round);
    if (outcome != StepCheck.Outcome.NOTHING_NEW) {
      reports.get(robot).reported(round, lawful, step.hasBegunAnew());
      compareEdges(robot, boot, round, lawful);
    }
    watchReports(robot, telemetry, nowNanos);
  }

  /** A robot that tells the station nothing still shows its rounds to its neighbours. */
  private void watchReports(int robot, Telemetry telemetry, long nowNanos) {
    if (telemetry.actuation().state != DriveState.TASK_FAILED) {
      noteRound(robot, telemetry.round(), nowNanos);
    }
    List<Integer> own = incident.get(robot);
    for (int at = 0; telemetry.used().round >= 0 && at < own.size(); at++) {
      noteRound(edges.get(own.get(at)).other(robot), telemetry.used().heardRound[at], nowNanos);
    }
  }

  private void noteRound(int robot, long round, long nowNanos) {
    boolean owes = !dismissed.get(robot) && steps.get(robot).isPossible();
    if (owes && reports.get(robot).hasGoneUnaudited(round, nowNanos)) {
      findings.withheldReports(round, robot);
    }
  }

  /** How far the pose that a robot last stepped from is from the one that it reported with it. */
  public double poseGapMetres(int robot) {
    return steps.get(robot).poseGapMetres();
  }

  /** Ends the audit of every robot, if this one's law does not repeat itself. */
  private boolean isRepeatable(long round, int robot) {
    Optional<String> why = steps.get(robot).whyUnrepeatable();
    if (why.isPresent()) {
      dismissed.set(0, steps.size());
      findings.cannotAudit(round, robot, why.get());
    }
    return why.isEmpty();
  }

  private void compareEdges(int robot, long boot, long round, boolean lawful) {
    StepCheck step = steps.get(robot);
    List<Integer> own = incident.get(robot);
    for (int at = 0; at < own.size(); at++) {
      int edge = own.get(at);
      int other = edges.get(edge).other(robot);
      if (dismissed.get(other) || disputed.get(edge)) {
        continue;
      }
      CrossCheck outgoing = arcTo(other, edge);
      if (step.hasBegunAnew()) {
        outgoing.senderBeganAnew();
      }
      if (!lawful) {
        outgoing.senderReached(round);
        continue;
      }
      outgoing.sent(boot, step.sent(at));
      if (step.closing() != Slot.NOTHING) {
        arcTo(robot, edge).heard(step.heardBoot(at), step.heard(at), step.closing());
      }
    }
  }

  private void dispute(long round, int receiver, int edge) {
    if (!isOpen(edge)
        || disputed.get(edge)
        || !isRepeatable(round, edges.get(edge).other(receiver))) {
      return;
    }
    disputed.set(edge);
    findings.disputed(round, receiver, edge);
    for (int end : List.of(receiver, edges.get(edge).other(receiver))) {
      if (incident.get(end).stream().filter(own -> disputed.get(own) && isOpen(own)).count() > 1) {
        dismiss(end);
        findings.contradictedTwo(round, end);
      }
    }
  }

  private boolean isOpen(int edge) {
    return !dismissed.get(edges.get(edge).first()) && !dismissed.get(edges.get(edge).second());
  }
}
