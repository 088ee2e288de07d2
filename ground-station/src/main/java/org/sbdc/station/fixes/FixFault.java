package org.sbdc.station.fixes;

/** Why a line or a body gave no fix. */
enum FixFault {
  MALFORMED("it is not `id x y [heading_deg [age_ms]]`, with points for decimals"),
  OTHER_COLUMNS("it names other columns, but lines are read as `id x y [heading_deg [age_ms]]`"),
  TOO_LONG("it is longer than " + FixLines.LONGEST_BYTES + " bytes. End each fix with a newline"),
  VERSION("this station reads version 1 of the format only"),
  UNKNOWN_ROBOT("the scenario has no robot with that id"),
  HIDDEN("the tracker cannot see the robot: it says so, or reports it at exactly the origin"),
  FROZEN("the tracker repeats one pose while the robot drives. Check the body's markers"),
  TILTED("the body does not stand upright, or another axis is up than --fix-axes says"),
  TOO_FAR(
      "it is over "
          + FixFilter.FARTHEST_METRES
          + " m from the robot's start. If the tracker counts in mm, use --fix-units mm"),
  TOO_OLD("it is over " + FixFilter.OLDEST_MILLIS + " ms old");

  final String words;

  FixFault(String words) {
    this.words = words;
  }
}
