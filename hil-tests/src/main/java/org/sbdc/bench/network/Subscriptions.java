package org.sbdc.bench.network;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;

/** Who receives each topic. Any thread may call it. */
final class Subscriptions<T> {
  private final Map<String, List<T>> byFilter = new ConcurrentHashMap<>();
  private final Map<String, List<T>> byTopic = new ConcurrentHashMap<>();

  synchronized void add(List<String> filters, T subscriber) {
    filters.forEach(
        filter ->
            byFilter
                .computeIfAbsent(filter, unused -> new CopyOnWriteArrayList<>())
                .add(subscriber));
    byTopic.clear();
  }

  synchronized void remove(List<String> filters, T subscriber) {
    filters.forEach(filter -> byFilter.getOrDefault(filter, new ArrayList<>()).remove(subscriber));
    byTopic.clear();
  }

  /** Takes one of a subscriber's filters away, or gives it back. */
  synchronized void mute(String filter, T subscriber, boolean muted) {
    remove(List.of(filter), subscriber);
    add(muted ? List.of() : List.of(filter), subscriber);
  }

  List<T> of(String topic) {
    List<T> known = byTopic.get(topic);
    return known != null ? known : match(topic);
  }

  private synchronized List<T> match(String topic) {
    List<T> subscribers = new ArrayList<>(byFilter.getOrDefault(topic, List.of()));
    subscribers.addAll(
        byFilter.getOrDefault(topic.substring(0, topic.lastIndexOf('/') + 1) + "+", List.of()));
    byTopic.put(topic, subscribers);
    return subscribers;
  }
}
