package org.sbdc.station.console;

import static org.sbdc.station.console.RefusedRequest.malformed;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.util.ArrayList;
import java.util.List;
import org.sbdc.station.input.Words;
import org.sbdc.station.scenario.Scenario;

/** The JSON object of a command, read against the scenario whose robots and edges it names. */
final class ApiRequest {
  private static final double FARTHEST_METRES = 1e6;
  private static final JsonMapper MAPPER =
      JsonMapper.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .build();

  private final JsonNode fields;
  private final NameLookup names;

  private ApiRequest(JsonNode fields, NameLookup names) {
    if (!fields.isObject()) {
      throw malformed("expected a JSON object, such as {\"edge\": [\"1\", \"2\"]}");
    }
    this.fields = fields;
    this.names = names;
  }

  /** An empty body counts as an empty object. */
  static ApiRequest parse(String body, Scenario scenario) {
    try {
      return new ApiRequest(
          MAPPER.readTree(body.isBlank() ? "{}" : body), new NameLookup(scenario));
    } catch (JacksonException e) {
      throw malformed("the body is not JSON: " + e.getOriginalMessage());
    }
  }

  /** Refuses every other key, so that a misspelt one cannot change what a command does. */
  void allow(List<String> keys) {
    fields
        .fieldNames()
        .forEachRemaining(
            key -> {
              if (!keys.contains(key)) {
                throw malformed(
                    "unknown key " + Words.quote(key) + ": this takes " + String.join(", ", keys));
              }
            });
  }

  boolean has(String key) {
    return fields.has(key);
  }

  double number(String key) {
    JsonNode value = fields.path(key);
    if (!value.isNumber() || !Double.isFinite(value.doubleValue())) {
      throw malformed("'" + key + "' must be a finite number");
    }
    return value.doubleValue();
  }

  /** False if it is left out. */
  boolean truth(String key) {
    if (has(key) && !fields.path(key).isBoolean()) {
      throw malformed("'" + key + "' must be true or false");
    }
    return fields.path(key).booleanValue();
  }

  /** The keys x and y, in metres. */
  List<Double> point() {
    if (Math.hypot(number("x"), number("y")) > FARTHEST_METRES) {
      throw malformed("'x' and 'y' are in metres, and may be 1,000,000 from the origin at most");
    }
    return List.of(number("x"), number("y"));
  }

  String text(String key) {
    return fields.path(key).asText();
  }

  List<ApiRequest> list(String key) {
    if (!fields.path(key).isArray() || fields.path(key).isEmpty()) {
      throw malformed("'" + key + "' must be a list that is not empty");
    }
    List<ApiRequest> items = new ArrayList<>();
    fields.path(key).forEach(item -> items.add(new ApiRequest(item, names)));
    return items;
  }

  int robot() {
    return names.robot(id(fields.path("robot")));
  }

  int edge() {
    JsonNode ends = fields.path("edge");
    if (!ends.isArray() || ends.size() != 2) {
      throw malformed("name an edge by its two robots, as in {\"edge\": [\"1\", \"2\"]}");
    }
    return names.edge(id(ends.get(0)), id(ends.get(1)));
  }

  private static String id(JsonNode id) {
    if (!id.isTextual() && !id.isIntegralNumber()) {
      throw malformed("name a robot by its id, as in {\"robot\": \"3\"}");
    }
    return id.asText();
  }
}
