package org.sbdc.station.manager;

/** A start that the operator has given, and that waits until every robot is there and warm. */
final class ArmedStart {
  private boolean armed;

  void arm() {
    armed = true;
  }

  void disarm() {
    armed = false;
  }

  boolean isArmed() {
    return armed;
  }
}
