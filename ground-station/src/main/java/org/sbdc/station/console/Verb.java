package org.sbdc.station.console;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.sbdc.core.Internal;

/** The commands of the API, each at {@code POST /api/<path>}. */
@Internal
public enum Verb {
  START("start", Verb.LAPSE, Verb.FORCE),
  WITHDRAW("withdraw"),
  STOP("stop"),
  CLEAR("clear"),
  REBROADCAST("rebroadcast"),
  REKEY("rekey"),
  GO_ON("go-on"),
  HOME("home", Verb.FORCE),
  NEW_RUN("new-run"),
  CUT("cut", "edge"),
  RESTORE("restore", "edge"),
  GOTO("goto", "x", "y"),
  OFFSETS("offsets", "offsets"),
  REVOKE("revoke", "robot"),
  WEIGHTS("weights", "weights"),
  POSE("pose", "robot", "x", "y", "heading_deg"),
  PREVIEW_REVOKE("revoke/preview", "robot"),
  PREVIEW_GO_ON("go-on/preview"),
  PREVIEW_WEIGHTS("weights/preview", "weights"),
  PREVIEW_DESIGN("design/preview", "for", "keep_speed"),
  ATTACK("bench/attack", "edge", "delta"),
  RESTART("bench/restart", "guard", "edge", "delta");

  public static final String FORCE = "force";
  static final String LAPSE = "lapse_seconds";
  public static final String WAIT = "wait_seconds";

  public final String path;

  @SuppressWarnings("ImmutableEnumChecker") // An unmodifiable copy.
  final List<String> keys;

  Verb(String path, String... keys) {
    this.path = path;
    List<String> all = new ArrayList<>(List.of(keys));
    all.add(WAIT);
    this.keys = List.copyOf(all);
  }

  /** Whether it turns wheels, and so is refused while a check of the tracker fails. */
  public boolean canBeForced() {
    return keys.contains(FORCE);
  }

  public static Optional<Verb> at(String path) {
    return Arrays.stream(values())
        .filter(verb -> verb.path.equals(path.toLowerCase(Locale.ROOT)))
        .findAny();
  }
}
