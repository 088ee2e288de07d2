package org.sbdc.station.scenario;

import java.util.List;
import java.util.Optional;
import org.sbdc.core.Internal;

/**
 * The top-level keys of a scenario that have no component of their own in it.
 *
 * @param events in the order of their rounds
 * @param destination in the scenario of a phase, where the latest {@code goto} leads
 */
@Internal
public record Options(
    Delay delay,
    Waiting waiting,
    LiarResponse onLiar,
    List<ScenarioEvent> events,
    Optional<List<Double>> destination) {
  public static final Options DEFAULT =
      new Options(Delay.NONE, Waiting.DEFAULT, LiarResponse.REPORT);

  Options(Delay delay, Waiting waiting, LiarResponse onLiar) {
    this(delay, waiting, onLiar, List.of(), Optional.empty());
  }

  /** Without what only the bench stages. */
  Options inTheField() {
    return new Options(Delay.NONE, waiting, onLiar, events, destination);
  }

  Options withEvents(List<ScenarioEvent> newEvents) {
    return new Options(delay, waiting, onLiar, newEvents, destination);
  }

  /** Those of a phase, which has no events of its own. */
  Options headingFor(Optional<List<Double>> point) {
    return new Options(delay, waiting, onLiar, List.of(), point);
  }
}
