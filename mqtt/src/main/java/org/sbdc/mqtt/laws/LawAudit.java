package org.sbdc.mqtt.laws;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sbdc.core.Internal;
import org.sbdc.core.rounds.Task;

/** Answers the questions of the station's copy of one robot's task, for the audit. */
@Internal
public final class LawAudit {
  private final LawCalls calls;
  private final LawInstance instance;

  /** The answer to the newest question, if it had one. */
  private double @Nullable [] last;

  private LawAudit(LawCalls calls) {
    this.calls = calls;
    instance = instance(Hosts.AUDIT_LANE);
  }

  /** Empty unless the task is a law in a file that asks for the audit. */
  public static Optional<LawAudit> of(Task task) {
    return LawCalls.of(task).filter(calls -> calls.settings.outline().audited()).map(LawAudit::new);
  }

  private LawInstance instance(int lane) {
    return new LawInstance(calls.law, calls.settings, lane, LawInstance.Purpose.CHECK);
  }

  /**
   * Waits for the law's answer, and gives it to the task. If the robot's own state differs only in
   * the last bits, the task gets that one, so that such differences never add up.
   *
   * @param reported ends with the whole state that the robot claims
   * @throws LawFailure if the law fails here
   */
  public void answer(double[] reported) {
    Answer answer = instance.ask(calls.ofRound).join();
    if (answer.failure().isPresent()) {
      // A captured robot must not be able to pass a failed call off as an unrepeatable law.
      last = null;
      calls.withdrawQuestion();
      throw answer.failure().get();
    }
    last = answer.numbers().clone();
    double[] claimed =
        Arrays.copyOfRange(reported, reported.length - calls.state.length, reported.length);
    if (LastBits.alike(answer.state(), claimed, calls.ofRound.largest())) {
      System.arraycopy(claimed, 0, answer.numbers(), 1, claimed.length);
    }
    calls.deliver(answer);
  }

  /**
   * Asks the last question again, of this copy and of a new one in another process. Call it before
   * a robot is blamed.
   *
   * @return a message, if the answers differ
   */
  public Optional<String> whyUnrepeatable() {
    Question question = calls.ofRound;
    if (last == null) {
      return Optional.empty();
    }
    Answer again = instance.ask(question).join();
    Answer fresh = instance(Hosts.FIRST_LANE).ask(question).join();
    boolean repeats =
        LastBits.alike(last, again.numbers(), question.largest())
            && LastBits.alike(last, fresh.numbers(), question.largest());
    return repeats
        ? Optional.empty()
        : Optional.ofNullable(
                Faults.unrepeatable(calls.law, calls.settings, "step", question.round())
                    .getMessage())
            .map(message -> message.replaceFirst("\\.$", ""));
  }
}
