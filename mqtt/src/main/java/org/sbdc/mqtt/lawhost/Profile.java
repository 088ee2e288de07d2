package org.sbdc.mqtt.lawhost;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What stays the same in each call of one robot's law: its id, start, params and neighbours. */
record Profile(Map<?, ?> keys) {
  static Profile read(byte[] json) throws IOException {
    try (JsonParser parser = new JsonFactory().createParser(json)) {
      parser.nextToken();
      return new Profile((Map<?, ?>) value(parser));
    }
  }

  private static Object value(JsonParser parser) throws IOException {
    return switch (parser.currentToken()) {
      case START_OBJECT -> mapping(parser);
      case START_ARRAY -> list(parser);
      case VALUE_STRING -> parser.getText();
      case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
      default -> parser.getDoubleValue();
    };
  }

  private static Map<String, Object> mapping(JsonParser parser) throws IOException {
    Map<String, Object> mapping = new LinkedHashMap<>();
    for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
      parser.nextToken();
      mapping.put(key, value(parser));
    }
    return mapping;
  }

  private static List<Object> list(JsonParser parser) throws IOException {
    List<Object> items = new ArrayList<>();
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      items.add(value(parser));
    }
    return items;
  }

  String id() {
    return (String) get("id");
  }

  double[] numbers(String key) {
    return (double[]) copy(get(key));
  }

  double @Nullable [] offset() {
    return keys.containsKey("offset") ? numbers("offset") : null;
  }

  Map<String, Object> params() {
    return copyOfMapping((Map<?, ?>) get("params"));
  }

  Profile neighbour(int edge) {
    return new Profile((Map<?, ?>) ((List<?>) get("neighbours")).get(edge));
  }

  private Object get(String key) {
    return Objects.requireNonNull(keys.get(key), key);
  }

  private static Map<String, Object> copyOfMapping(Map<?, ?> mapping) {
    Map<String, Object> copy = new LinkedHashMap<>();
    mapping.forEach((key, value) -> copy.put((String) key, copy(value)));
    return copy;
  }

  /** A copy that the law may change, in which lists of numbers are arrays. */
  private static Object copy(Object value) {
    if (value instanceof Map<?, ?> mapping) {
      return copyOfMapping(mapping);
    }
    if (!(value instanceof List<?> list)) {
      return value;
    }
    List<Object> items = new ArrayList<>();
    list.forEach(item -> items.add(copy(item)));
    if (items.stream().allMatch(Double.class::isInstance)) {
      return items.stream().mapToDouble(Double.class::cast).toArray();
    }
    return items.stream().allMatch(double[].class::isInstance)
        ? items.stream().map(double[].class::cast).toArray(double[][]::new)
        : items;
  }
}
