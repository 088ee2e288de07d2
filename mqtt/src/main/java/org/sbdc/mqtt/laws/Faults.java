package org.sbdc.mqtt.laws;

import org.sbdc.mqtt.lawhost.Reply;
import org.sbdc.mqtt.lawhost.Reply.Fault;

/** Puts what a host reports into words, with the fix. */
final class Faults {
  static final String UNREPEATABLE = "does not repeat itself";

  private Faults() {}

  static LawFailure whileLoading(LawFile law, Fault fault) {
    return LawFailure.refusal(
        law.place(fault.line()),
        cause(law, fault, "loading it", HostProcess.LOADING_SECONDS),
        fix(law, fault),
        fault.traceback());
  }

  /**
   * Words a fault in one of the law's functions.
   *
   * @param call names the function, the robot and the round
   */
  static LawFailure inCall(LawFile law, Fault fault, String call, int line) {
    return LawFailure.inCall(
        law.place(line),
        cause(law, fault, call, HostProcess.CALL_SECONDS),
        fix(law, fault),
        fault.traceback());
  }

  static LawFailure unrepeatable(LawFile law, LawSettings settings, String function, long round) {
    String claim = law.isPython() ? "AUDITED = True" : "audited()";
    return LawFailure.refusal(
        law.place(settings.outline().lineOf(function)),
        "it asks for the audit with %s, but %s: %s of robot %s in round %d gave two answers for the same arguments"
            .formatted(claim, UNREPEATABLE, function, settings.id(), round),
        "keep all that it remembers in its state, and use no clock or random numbers; or remove "
            + claim);
  }

  private static String cause(LawFile law, Fault fault, String call, int seconds) {
    return switch (fault.kind()) {
      case NO_HOST ->
          law.isPython()
              ? "it needs Python 3.9 or later, but '%s' %s"
                  .formatted(HostCommand.interpreter(), fault.cause())
              : "the Java process for it " + fault.cause();
      case NO_NUMPY -> "it needs numpy, which " + fault.cause() + " does not have";
      case MALFORMED -> fault.cause();
      case NO_MODULE, RAISED -> call + " failed with " + fault.cause();
      case NOT_NUMBERS -> call + " returned " + fault.cause();
      case FLOOD -> call + " flooded the output";
      case INTERRUPTED -> call + " did not end within " + seconds + " s";
      case ENDED -> call + " got no answer: the law's process " + fault.cause();
    };
  }

  private static String fix(LawFile law, Fault fault) {
    return switch (fault.kind()) {
      case NO_HOST ->
          law.isPython()
              ? "install python3 and numpy, or set SBDC_PYTHON to an interpreter that has numpy"
              : "check that this Java can start a second process";
      case NO_NUMPY ->
          "install it, as with 'apt install python3-numpy' or 'pip install numpy', or set SBDC_PYTHON to an interpreter that has it";
      case NO_MODULE ->
          "install that module, or set SBDC_PYTHON to an interpreter that has it; a law cannot import a file beside it";
      case MALFORMED, RAISED -> fault.line() > 0 ? "mend that line" : "mend the law";
      case NOT_NUMBERS -> "return a flat sequence of numbers, or one number";
      case FLOOD -> "print at most " + Reply.MOST_PRINTED + " characters in one call";
      case INTERRUPTED -> "look for an endless loop, or spread the work over several rounds";
      case ENDED ->
          "look for an endless loop, or a call that crashes the process or takes all its memory";
    };
  }
}
