package org.sbdc.station.scenario;

/** How a run ended. */
public enum Verdict {
  CONSENSUS,
  CLUSTERED,
  DIVERGED,
  STOPPED,
  UNDECIDED,
  /** A law in a file that drives has had all its rounds. It has no goal that could be judged. */
  COMPLETED
}
