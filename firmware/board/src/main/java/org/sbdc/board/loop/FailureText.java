package org.sbdc.board.loop;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.stream.Stream;
import org.sbdc.core.rounds.NanException;

/** Says in words how a task has failed. */
final class FailureText {
  private FailureText() {}

  /** Under {@code SBDC_DEBUG} the whole stack trace follows. */
  static String of(Throwable failure) {
    // A law in a file has no Java stack, and its message is already whole.
    if (failure instanceof NanException || failure.getStackTrace().length == 0) {
      return failure.getMessage() == null ? failure.toString() : failure.getMessage();
    }
    String words = "it threw " + failure + " at " + ownLine(failure);
    if (System.getenv("SBDC_DEBUG") == null) {
      return words;
    }
    StringWriter trace = new StringWriter();
    failure.printStackTrace(new PrintWriter(trace));
    return words + "\n" + trace;
  }

  /** The innermost line that is neither Java's nor ours, which is where the task's author looks. */
  private static StackTraceElement ownLine(Throwable failure) {
    StackTraceElement[] trace = failure.getStackTrace();
    StackTraceElement line =
        Stream.of(trace)
            .takeWhile(frame -> !frame.getClassName().endsWith(".ContainedTask"))
            .filter(frame -> !frame.getClassName().matches("(javax?|jdk|org\\.sbdc\\.core)\\..*"))
            .findFirst()
            .orElse(trace[0]);
    return new StackTraceElement(
        line.getClassName(), line.getMethodName(), line.getFileName(), line.getLineNumber());
  }
}
