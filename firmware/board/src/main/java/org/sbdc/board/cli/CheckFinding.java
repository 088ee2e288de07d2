package org.sbdc.board.cli;

/** One line of a check. Only a failure changes the exit status. */
record CheckFinding(Level level, String part, String text) {
  enum Level {
    OK,
    NOTE,
    FAIL
  }

  static CheckFinding ok(String part, String text) {
    return new CheckFinding(Level.OK, part, text);
  }

  static CheckFinding note(String part, String text) {
    return new CheckFinding(Level.NOTE, part, text);
  }

  static CheckFinding fail(String part, String text) {
    return new CheckFinding(Level.FAIL, part, text);
  }

  /** {@code sbdc flash} reads the level from the start of this line. */
  @Override
  public String toString() {
    return "%-4s %s: %s".formatted(level, part, text);
  }
}
