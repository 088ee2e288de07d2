package org.sbdc.station.tasks.law;

import org.sbdc.station.theory.Wording;

/** How commands speak of a law in a file. */
record LawWording(boolean drives) implements Wording {
  @Override
  public String guardPromise() {
    return "Under the guard each robot's gains are positive and sum to less than 1. What follows from that depends on the law.";
  }

  @Override
  public String marginsMeaning() {
    return "The margins are those of the paper's step. This law may work outside them, or fail inside"
        + (drives ? "." : ": `sbdc sweep` finds its own limits.");
  }

  @Override
  public String advice() {
    return drives
        ? "The run ended before its last round."
        : "The states had not settled. If the law is meant to settle, run more rounds.";
  }
}
