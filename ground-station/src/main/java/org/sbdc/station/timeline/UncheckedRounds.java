package org.sbdc.station.timeline;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sbdc.core.Internal;
import org.sbdc.station.scenario.LawSpec;
import org.sbdc.station.scenario.LiarResponse;
import org.sbdc.station.scenario.Scenario;

/** Gathers the rounds in which the audit could not check some robot. For one thread at a time. */
@Internal
public final class UncheckedRounds {
  /** Past this many, the two oldest spans become one, so that none is ever shown as checked. */
  private static final int MOST_SPANS = 100;

  private static final int MOST_NAMED = 5;

  /** The steps out of the rounds from {@code from} up to, but without, {@code until}. */
  public record Span(long from, long until) {}

  /**
   * The spans so far.
   *
   * @param robots the ids of those concerned
   * @param words a sentence for the operator
   */
  public record Summary(List<Span> spans, List<String> robots, String words) {
    public static final Summary NONE = new Summary(List.of(), List.of(), "None was made.");
  }

  private final NavigableMap<Long, Long> spans = new TreeMap<>();
  private final BitSet robots = new BitSet();

  public void add(int robot, long from, long until) {
    robots.set(robot);
    for (Map.Entry<Long, Long> touching = spans.floorEntry(until);
        touching != null && touching.getValue() >= from;
        touching = spans.floorEntry(until)) {
      from = Math.min(from, touching.getKey());
      until = Math.max(until, touching.getValue());
      spans.remove(touching.getKey());
    }
    spans.put(from, until);
    if (spans.size() > MOST_SPANS) {
      spans.put(spans.pollFirstEntry().getKey(), spans.pollFirstEntry().getValue());
    }
  }

  public Summary summary(Scenario scenario) {
    List<Span> all =
        spans.entrySet().stream().map(span -> new Span(span.getKey(), span.getValue())).toList();
    List<String> ids =
        robots.stream().mapToObj(robot -> scenario.robots().get(robot).id()).toList();
    return new Summary(all, ids, words(scenario, all, ids));
  }

  private static String words(Scenario scenario, List<Span> spans, List<String> ids) {
    if (scenario.options().onLiar() == LiarResponse.IGNORE) {
      return "It is off.";
    } else if (scenario.task() instanceof LawSpec law && !law.audited()) {
      return "The law does not ask for the audit.";
    } else if (spans.isEmpty()) {
      return "No round went unchecked.";
    }
    Stream<String> rounds =
        spans.stream()
            .map(span -> span.from + (span.until > span.from + 1 ? "–" + (span.until - 1) : ""));
    return "Not checked: rounds %s, of robots %s."
        .formatted(firstOf(rounds.toList()), firstOf(ids));
  }

  private static String firstOf(List<String> items) {
    return items.stream()
        .limit(MOST_NAMED)
        .collect(Collectors.joining(", ", "", items.size() > MOST_NAMED ? ", …" : ""));
  }
}
