package org.sbdc.station.manager;

/** Who gave a command. */
enum Giver {
  OPERATOR,
  /** The manager itself: for an event, a robot's report, or in answer to tampering or a liar. */
  MANAGER
}
