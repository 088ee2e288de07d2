package org.sbdc.mqtt.laws;

import org.sbdc.core.Internal;
import org.sbdc.core.tasks.Settings;

/**
 * What one robot's bundle says of its law. With these a task can be built before any host runs.
 *
 * @param profile JSON for the host: the robot's id, start, offset, seed and params, and the id,
 *     offset and edge's params of each neighbour
 * @param stateLength found by a {@link LawTrial}, as is {@code toldLength}
 */
@Internal
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record LawSettings(
    String id,
    String profile,
    double[] start,
    double rateHz,
    double patienceSeconds,
    Outline outline,
    int stateLength,
    int toldLength) {
  /** The most numbers in a law's state, and in what it tells. */
  static final int MOST_NUMBERS = 1024;

  LawSettings withLengths(int state, int told) {
    return new LawSettings(id, profile, start, rateHz, patienceSeconds, outline, state, told);
  }

  public Settings addTo(Settings common) {
    return common
        .withText("text.id", id)
        .withText("text.profile", profile)
        .with("law_rate_hz", rateHz)
        .with("law_patience_s", patienceSeconds)
        .with("law_outline", outline.numbers())
        .with("law_state_length", stateLength)
        .with("law_told_length", toldLength);
  }

  static LawSettings in(Settings settings) {
    return new LawSettings(
        settings.text("text.id"),
        settings.text("text.profile"),
        settings.numbers("start"),
        settings.number("law_rate_hz"),
        settings.number("law_patience_s"),
        Outline.read(settings.numbers("law_outline")),
        length(settings, "law_state_length"),
        length(settings, "law_told_length"));
  }

  private static int length(Settings settings, String name) {
    double length = settings.number(name);
    if (!(length >= 0 && length <= MOST_NUMBERS)) {
      throw new IllegalArgumentException("the setting '" + name + "' is out of range");
    }
    return (int) length;
  }
}
