package org.sbdc.station.audit;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Predicate;
import org.sbdc.core.rounds.Piece;
import org.sbdc.core.rounds.Shadow;
import org.sbdc.core.rounds.Slot;
import org.sbdc.core.rounds.Task;
import org.sbdc.mqtt.bundle.Bundle;
import org.sbdc.mqtt.frames.Ability;
import org.sbdc.mqtt.frames.Refused;
import org.sbdc.mqtt.frames.StepReport;
import org.sbdc.mqtt.frames.Telemetry;
import org.sbdc.mqtt.laws.LastBits;
import org.sbdc.mqtt.laws.LawAudit;

/**
 * Takes one robot's steps again, with its own task, from what it says it heard. The same inputs
 * give the same bits, so any difference is a lie, and nothing that others send can cause one.
 */
final class StepCheck {
  /** What one report shows. */
  enum Outcome {
    /** There is no report, or it was seen before. */
    NOTHING_NEW,
    /** The call before it is unknown. */
    UNCHECKED,
    /** It follows the law. What the robot heard and must have sent can be read. */
    LAWFUL,
    LIE
  }

  /** A robot that is further on than this has drawn a new task, and has not just lost reports. */
  private static final long MOST_CALLS_MISSED = 1L << 32;

  private static final int POSITION_NUMBERS = 2;

  private final Shadow shadow;
  private final Optional<LawAudit> fileLaw;
  private final double[] claimedMemory;
  private final StepReport report;
  private final double[] gainBefore;
  private final Predicate<double[]> wasSent;
  private final int positionAt;
  private double[] setpoint = Piece.NO_SETPOINT;
  private double poseGapMetres;
  private long call;
  private long round;
  private long closing = Slot.NOTHING;
  private boolean inStep;
  private boolean begunAnew;

  /** {@code wasSent} says whether the manager has given the robot a setpoint. */
  StepCheck(Bundle bundle, Predicate<double[]> wasSent) {
    this.wasSent = wasSent;
    Task task = bundle.newTask();
    positionAt = task.positionAt();
    shadow = new Shadow(task, bundle.guard());
    fileLaw = LawAudit.of(task);
    claimedMemory = new double[shadow.task.numbers.length];
    report = new StepReport(task, shadow.in, claimedMemory);
    gainBefore = new double[report.gain.length];
  }

  boolean isPossible() {
    return report.isPossible();
  }

  Outcome take(Telemetry telemetry) {
    byte[] section = telemetry.sections().get(Ability.AUDIT);
    if (section == null || !isPossible()) {
      return Outcome.NOTHING_NEW;
    }
    try {
      report.read(section);
      return report.call == call ? Outcome.NOTHING_NEW : follow(telemetry);
    } catch (Refused | RuntimeException unreadableOrFatalToThePlugIn) {
      inStep = false;
      return Outcome.NOTHING_NEW;
    }
  }

  private Outcome follow(Telemetry telemetry) {
    long calls = report.call - call;
    begunAnew = calls < 0 || calls > MOST_CALLS_MISSED;
    boolean aimsAsTold = Arrays.equals(setpoint, report.setpoint) || wasSent.test(report.setpoint);
    inStep &= calls == 1 && aimsAsTold;
    setpoint = report.setpoint;
    Outcome outcome = Outcome.UNCHECKED;
    if (inStep) {
      outcome = isLawful(telemetry) ? Outcome.LAWFUL : Outcome.LIE;
    } else if (report.hasMemory) {
      System.arraycopy(claimedMemory, 0, shadow.task.numbers, 0, claimedMemory.length);
      shadow.load();
      inStep = true;
    }
    call = report.call;
    round = telemetry.round();
    System.arraycopy(report.gain, 0, gainBefore, 0, gainBefore.length);
    return outcome;
  }

  private boolean isLawful(Telemetry telemetry) {
    shadow.in.round = telemetry.round();
    closing = round >= 0 && telemetry.round() > round && !shadow.in.stopped ? round : Slot.NOTHING;
    shadow.gains.set(gainBefore, telemetry.used(), report.agreedGain, setpoint);
    if (!shadow.step(round, () -> fileLaw.orElseThrow().answer(telemetry.state()))) {
      throw new IllegalStateException("the task cannot repeat this call");
    }
    if (positionAt >= 0) {
      leaveOutTheBody(telemetry.state());
    }
    boolean lawful = telemetry.round() >= round && same(shadow.out.state, telemetry.state());
    for (int edge = 0; edge < gainBefore.length; edge++) {
      double agreed = report.agreedGain[edge];
      lawful &= agreed == 0 || (agreed > 0 && agreed <= report.gain[edge]);
    }
    if (report.hasMemory) {
      shadow.task.save();
      lawful &= same(shadow.task.numbers, claimedMemory);
    }
    return lawful;
  }

  /** Positions follow from the wheels and not from the law, and change within a round. */
  private void leaveOutTheBody(double[] reportedState) {
    double[] state = shadow.out.state;
    poseGapMetres = Math.hypot(state[0] - reportedState[0], state[1] - reportedState[1]);
    System.arraycopy(reportedState, 0, state, 0, POSITION_NUMBERS);
    for (int edge = 0; edge < gainBefore.length; edge++) {
      Arrays.fill(shadow.in.heard[edge].values, positionAt, positionAt + POSITION_NUMBERS, 0);
      Arrays.fill(shadow.out.slots[edge].values, positionAt, positionAt + POSITION_NUMBERS, 0);
    }
  }

  /** How far the pose that the robot last stepped from is from the one that it reported with it. */
  double poseGapMetres() {
    return poseGapMetres;
  }

  /** Whether two results count as equal. Those of a law in a file may differ in the last bits. */
  boolean same(double[] one, double[] other) {
    return fileLaw.isPresent() ? LastBits.alike(one, other) : Arrays.equals(one, other);
  }

  /** Why a difference proves nothing, if the law is a file that does not repeat itself. */
  Optional<String> whyUnrepeatable() {
    return fileLaw.flatMap(LawAudit::whyUnrepeatable);
  }

  /** Whether the newest report is the first of a task that was drawn anew, as after a reboot. */
  boolean hasBegunAnew() {
    return begunAnew;
  }

  /** The round that the newest lawful call left, or {@link Slot#NOTHING}. */
  long closing() {
    return closing;
  }

  Slot heard(int edge) {
    return shadow.in.heard[edge];
  }

  long heardBoot(int edge) {
    return report.boots[edge];
  }

  /** What the law had the robot send on an edge. */
  Slot sent(int edge) {
    Slot sent = shadow.out.slots[edge];
    sent.round = round;
    sent.gain = report.gain[edge];
    return sent;
  }
}
