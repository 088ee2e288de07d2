package org.sbdc.mqtt.laws;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import org.sbdc.core.Internal;
import org.sbdc.core.rounds.Task;

/**
 * Holds a law against its recorded answers. The task gets the recorded ones, so the rest of the
 * core replays to the bit, and a difference in the last bits never grows into a real one.
 */
@Internal
public final class LawReplay {
  /**
   * An answer that is not the recorded one.
   *
   * @param part {@code state}, {@code told}, {@code wish} or {@code failure}
   * @param replayed empty if the law fails now, as {@code recorded} is if it failed then
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  public record Difference(
      long round, String part, double[] recorded, double[] replayed, boolean inLastBits) {}

  private final LawCalls calls;
  private final LawInstance instance;

  private LawReplay(LawCalls calls) {
    this.calls = calls;
    instance =
        new LawInstance(calls.law, calls.settings, Hosts.FIRST_LANE, LawInstance.Purpose.RUN);
  }

  /** Empty unless the task is a law in a file. */
  public static Optional<LawReplay> of(Task task) {
    return LawCalls.of(task).map(LawReplay::new);
  }

  /**
   * Takes a recorded {@link Answer}, and asks the law the question that it belongs to.
   *
   * @throws IllegalArgumentException if the answer does not fit the task
   */
  public Optional<Difference> take(ByteBuffer entry) {
    Answer recorded = Answer.read(entry, calls.law);
    Question question = recorded.isWish() ? calls.ofWish : calls.ofRound;
    int stateLength = calls.settings.stateLength();
    double[] numbers = recorded.numbers();
    boolean fits =
        recorded.isWish()
            ? numbers.length == 2
            : numbers.length == 1 + stateLength + calls.settings.toldLength()
                && numbers[0] == stateLength;
    if (!fits && recorded.failure().isEmpty()) {
      throw new IllegalArgumentException("a law's answer has the wrong length");
    }
    calls.deliver(recorded);
    // Without its question, the core has gone another way, and that is the difference to report.
    return question.unsent
        ? compare(question, recorded, instance.ask(question).join())
        : Optional.empty();
  }

  private static Optional<Difference> compare(Question question, Answer recorded, Answer replayed) {

    long round = question.roundOfAnswer();
    if (recorded.failure().isPresent() || replayed.failure().isPresent()) {
      return recorded.failure().isPresent() == replayed.failure().isPresent()
          ? Optional.empty()
          : Optional.of(new Difference(round, "failure", shown(recorded), shown(replayed), false));
    }
    if (Arrays.equals(recorded.numbers(), replayed.numbers())) {
      return Optional.empty();
    }
    boolean inLastBits = LastBits.alike(recorded.numbers(), replayed.numbers(), question.largest());
    return Optional.of(
        !recorded.isWish() && Arrays.equals(recorded.state(), replayed.state())
            ? new Difference(round, "told", recorded.told(), replayed.told(), inLastBits)
            : new Difference(
                round,
                recorded.isWish() ? "wish" : "state",
                shown(recorded),
                shown(replayed),
                inLastBits));
  }

  private static double[] shown(Answer answer) {
    if (answer.failure().isPresent()) {
      return new double[0];
    }
    return answer.isWish() ? answer.numbers() : answer.state();
  }
}
