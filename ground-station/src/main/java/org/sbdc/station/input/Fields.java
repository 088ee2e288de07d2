package org.sbdc.station.input;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A YAML mapping whose keys are all known. Keys match in any letter case. */
public final class Fields {
  private final String file;
  private final String name;
  private final YamlNode.Mapping mapping;

  Fields(String file, String name, YamlNode.Mapping mapping, List<String> keys) {
    this.file = file;
    this.name = name;
    this.mapping = mapping;
    mapping
        .entries()
        .forEach(
            (key, entry) -> {
              if (!keys.contains(key)) {
                throw new InputException(
                    new Place(file, entry.key().line()),
                    "unknown key " + Words.quote(entry.key().text()) + " in " + name,
                    fixFor(key, keys));
              }
            });
  }

  /** Inside braces, "weight: 1,5" and "weight:1" both come out as an odd key. */
  private static String fixFor(String key, List<String> keys) {
    if (!Double.isNaN(Numerals.parse(key))) {
      return "write decimals with a point, and several numbers as [a, b]";
    }
    return key.contains(":") ? "put a space after the colon" : Words.suggest(key, keys);
  }

  public Place place() {
    return new Place(file, mapping.line());
  }

  /** Where each key stands. */
  public Map<String, Place> places() {
    Map<String, Place> places = new LinkedHashMap<>();
    mapping.entries().forEach((key, entry) -> places.put(key, new Place(file, entry.key().line())));
    return places;
  }

  /** A key's value. One that is empty or null counts as absent. */
  public Optional<Value> get(String key) {
    return find(key).filter(value -> !value.isNull());
  }

  /** The value of a key that must be there; the example shows one. */
  public Value require(String key, String example) {
    return find(key)
        .orElseThrow(
            () ->
                new InputException(
                    place(), name + " has no '" + key + "'", "add " + key + ": " + example));
  }

  /** Refuses keys that mean nothing here. The reason completes "'key' is …". */
  public void forbid(String reason, String fix, String... keys) {
    for (String key : keys) {
      if (get(key).isPresent()) {
        throw new InputException(
            places().getOrDefault(key, place()), "'" + key + "' is " + reason, fix);
      }
    }
  }

  private Optional<Value> find(String key) {
    return Optional.ofNullable(mapping.entries().get(key))
        .map(entry -> new Value(file, "'" + key + "'", entry.value()));
  }
}
