package org.sbdc.station.scenario;

import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.sbdc.core.Internal;
import org.sbdc.station.input.Place;

/** A change that takes effect in the step from its round to the next. */
@Internal
public record ScenarioEvent(long round, Change change, Place place) {
  /** The events of each round that has any, each round's in their order. */
  public static NavigableMap<Long, List<ScenarioEvent>> byRound(List<ScenarioEvent> events) {
    return events.stream()
        .collect(Collectors.groupingBy(ScenarioEvent::round, TreeMap::new, Collectors.toList()));
  }

  public static String describe(List<ScenarioEvent> events, Scenario scenario) {
    return events.stream()
        .map(event -> event.change.describe(scenario))
        .collect(Collectors.joining("; "));
  }
}
