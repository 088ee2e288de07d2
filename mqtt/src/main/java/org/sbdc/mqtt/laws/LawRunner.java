package org.sbdc.mqtt.laws;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.sbdc.core.Internal;
import org.sbdc.core.rounds.Task;

/**
 * Carries one robot's questions to its law's host, and the answers back. Only {@link #await} waits.
 * For the loop's thread.
 */
@Internal
public final class LawRunner {
  /** On the real clock a slow robot must not hold up others, so few of them share a host. */
  private static final int REAL_TIME_LANES = 16;

  /** In virtual time nobody is late, and one host for each core is the fastest. */
  private static final int VIRTUAL_TIME_LANES =
      Math.min(4, Runtime.getRuntime().availableProcessors());

  private final LawCalls calls;
  private final LawInstance instance;
  private final Runnable wake;
  private final Deque<CompletableFuture<Answer>> asked = new ArrayDeque<>();

  private LawRunner(LawCalls calls, int lane, Runnable wake) {
    this.calls = calls;
    this.wake = wake;
    instance = new LawInstance(calls.law, calls.settings, lane, LawInstance.Purpose.RUN);
  }

  /**
   * Has a host load the law of this task; empty if the task is no law in a file.
   *
   * @param robot its number, which picks its host
   * @param wake is called, on another thread, when a held round can close. It is empty in virtual
   *     time, whose clock calls {@link #await}
   */
  public static Optional<LawRunner> of(Task task, int robot, Optional<Runnable> wake) {
    int lane = Hosts.laneOf(robot, wake.isPresent() ? REAL_TIME_LANES : VIRTUAL_TIME_LANES);
    return LawCalls.of(task).map(calls -> new LawRunner(calls, lane, wake.orElse(() -> {})));
  }

  /** Whether the law is loaded, so that a round need not wait for that. */
  public boolean isLoaded() {
    return instance.isCreated();
  }

  /** Sends the questions of the last step. The wish goes first, since it must be young. */
  public void send() {
    if (calls.ofWish.unsent) {
      asked.add(instance.ask(calls.ofWish));
    }
    if (calls.ofRound.unsent) {
      CompletableFuture<Answer> answer = instance.ask(calls.ofRound);
      asked.add(answer);
      var unused = answer.thenRun(wake);
    }
  }

  /** Gives the task the answers that have come, and the recorder too. */
  public void deliver(Consumer<Answer> recorder) {
    while (!asked.isEmpty() && asked.element().isDone()) {
      Answer answer = asked.remove().join();
      recorder.accept(answer);
      calls.deliver(answer);
    }
  }

  /** Whether a held round would close if it were resumed. */
  public boolean hasAnswer() {
    return calls.hasAnswer();
  }

  /**
   * For virtual time: waits until the law is loaded, and every question has its answer.
   *
   * @return whether there are answers to deliver
   */
  public boolean await() {
    instance.awaitCreation();
    asked.forEach(CompletableFuture::join);
    return !asked.isEmpty();
  }
}
