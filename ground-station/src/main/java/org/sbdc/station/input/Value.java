package org.sbdc.station.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.sbdc.core.Internal;
import org.sbdc.mqtt.kinds.Kinds;

/** A value in a YAML document. Each accessor returns the type that it names, or says why not. */
public final class Value {
  private static final double MAX_MAGNITUDE = 1e100;
  private static final Set<String> NULLS = Set.of("", "~", "null", "Null", "NULL");

  private final String file;
  private final String name;
  private final YamlNode node;

  Value(String file, String name, YamlNode node) {
    this.file = file;
    this.name = name;
    this.node = node;
  }

  /** A value made of maps, lists and plain values, as if all of it stood at one place. */
  @Internal
  public static Value of(Object tree, String name, Place place) {
    return new Value(place.file(), name, YamlNode.of(tree, place.line()));
  }

  YamlNode node() {
    return node;
  }

  public Place place() {
    return new Place(file, node.line());
  }

  /** An error whose cause starts with this value's name. */
  public InputException error(String predicate, String fix) {
    return new InputException(place(), name + " " + predicate, fix);
  }

  /** An error that shows this value, and what it should have been. */
  public InputException mustBe(String expected, String fix) {
    String found = isList() ? "a list" : "a mapping";
    if (node instanceof YamlNode.Scalar scalar) {
      found = scalar.text().isBlank() ? "empty" : Words.quote(scalar.text());
    }
    return error("must be " + expected + ", but is " + found, fix);
  }

  public boolean isList() {
    return node instanceof YamlNode.Sequence;
  }

  public boolean isMapping() {
    return node instanceof YamlNode.Mapping;
  }

  public boolean isNull() {
    return node instanceof YamlNode.Scalar scalar
        && !scalar.quoted()
        && NULLS.contains(scalar.text());
  }

  /** Whether it is this word, in any letter case. */
  public boolean is(String word) {
    return node instanceof YamlNode.Scalar scalar && scalar.text().strip().equalsIgnoreCase(word);
  }

  /** The text as typed, without the spaces around it. */
  public String text() {
    if (node instanceof YamlNode.Scalar scalar && !scalar.text().isBlank()) {
      return scalar.text().strip();
    }
    throw mustBe("a number or text", "give one value, in quotes if it holds brackets, : or #");
  }

  /** The text with its spaces, which may be empty. */
  @Internal
  public String verbatim() {
    return node instanceof YamlNode.Scalar scalar ? scalar.text() : text();
  }

  /** Whether it stands in quotes, and so is a text whatever it looks like. */
  @Internal
  public boolean isQuoted() {
    return node instanceof YamlNode.Scalar scalar && scalar.quoted();
  }

  /** A number, at most 1e100 in size. */
  public double number() {
    String text = node instanceof YamlNode.Scalar scalar ? scalar.text() : "";
    double number = Numerals.parse(text);
    if (Double.isNaN(number)) {
      boolean comma = !Double.isNaN(Numerals.parse(text.replace(',', '.')));
      throw mustBe(
          "a finite number",
          comma
              ? "use a decimal point, and no separator for thousands"
              : "write it like 2, -0.4 or 1e-6, with no unit");
    }
    if (Math.abs(number) > MAX_MAGNITUDE) {
      throw mustBe("at most 1e100 in size", "use a larger unit");
    }
    return number;
  }

  public double positive() {
    if (number() <= 0) {
      throw mustBe("positive", "give a number above 0");
    }
    return number();
  }

  public double between(double low, double high) {
    if (number() < low || number() > high) {
      String range = "from " + Numerals.show(low) + " to " + Numerals.show(high);
      throw mustBe(range, "give a number in that range");
    }
    return number();
  }

  public long whole(long low, long high) {
    if (number() != Math.rint(number())) {
      throw mustBe("a whole number", "round it");
    }
    return (long) between((double) low, (double) high);
  }

  public boolean truth() {
    if (is("true") || is("yes") || is("on")) {
      return true;
    }
    if (is("false") || is("no") || is("off") || is("none")) {
      return false;
    }
    throw mustBe("true or false", "write one of the two");
  }

  /** One of the words, in any letter case. */
  public String oneOf(List<String> words) {
    return oneOf(words, "choose one");
  }

  /** The kind whose name it is. */
  @Internal
  public <K> K oneOf(Kinds<K> table) {
    return table.named(
        oneOf(table.names(), "choose one, or add it with --plugin JAR or --plugin law.py"));
  }

  private String oneOf(List<String> words, String fix) {
    for (String word : words) {
      if (is(word)) {
        return word;
      }
    }
    String typed = node instanceof YamlNode.Scalar scalar ? scalar.text() : "";
    throw mustBe(
        "one of " + String.join(", ", words),
        Words.nearest(typed, words)
            .map(word -> "write '" + word + "' if you meant that")
            .orElse(fix));
  }

  /** The constant whose name it is. */
  public <E extends Enum<E>> E oneOf(Class<E> type) {
    E[] constants = type.getEnumConstants();
    List<String> words = Arrays.stream(constants).map(each -> Words.lower(each.name())).toList();
    return constants[words.indexOf(oneOf(words))];
  }

  public List<Value> list() {
    if (!(node instanceof YamlNode.Sequence sequence)) {
      throw mustBe("a list", "start each item with '- ', or write [a, b]");
    }
    String itemName = "an item of " + name;
    List<Value> items = new ArrayList<>(sequence.items().size());
    sequence.items().forEach(item -> items.add(new Value(file, itemName, item)));
    return items;
  }

  /** A list of two, of the form that the example shows. */
  public List<Value> pair(String example) {
    if (!isList()) {
      throw mustBe("a list of two", "write " + example);
    }
    if (list().size() != 2) {
      throw error("needs two items, but has " + list().size(), "write " + example);
    }
    return list();
  }

  /** A place on the floor: [x, y], or [x, y, 0] as trackers and simulators give it. */
  @Internal
  public List<Double> point() {
    boolean hasHeight = isList() && list().size() == 3;
    if (hasHeight && list().get(2).number() != 0) {
      throw error(
          "has a third coordinate that is not 0, and robots drive on the floor",
          "write [x, y], in metres; a heading is heading_deg");
    }
    return (hasHeight ? list().subList(0, 2) : pair("[x, y], in metres"))
        .stream().map(Value::number).toList();
  }

  /** The entries of a mapping whose keys are the user's own words, kept as typed. */
  @Internal
  public List<Map.Entry<Value, Value>> keyed() {
    return mapping("key: value").entries().values().stream()
        .map(
            entry ->
                Map.entry(
                    new Value(file, "a key of " + name, entry.key()),
                    new Value(file, Words.quote(entry.key().text()), entry.value())))
        .toList();
  }

  /** The entries of a mapping with any keys, which are given in lower case. */
  public Map<String, Value> entries() {
    Map<String, Value> entries = new LinkedHashMap<>();
    mapping("key: value")
        .entries()
        .forEach(
            (key, entry) -> entries.put(key, new Value(file, Words.quote(key), entry.value())));
    return entries;
  }

  /** One key of what may be a mapping, before it is known which keys that may have. */
  @Internal
  public Optional<Value> peek(String key) {
    return Optional.ofNullable(isMapping() ? entries().get(key) : null)
        .filter(value -> !value.isNull());
  }

  /** A mapping that may have these keys and no others. */
  public Fields fields(List<String> keys) {
    return new Fields(file, name, mapping(keys.get(0) + ": …"), keys);
  }

  /** The same, where anything but a mapping is short for a mapping with it under one key. */
  @Internal
  public Fields fieldsOr(String key, List<String> keys) {
    YamlNode.Entry only = new YamlNode.Entry(new YamlNode.Scalar(node.line(), key, false), node);
    return isMapping()
        ? fields(keys)
        : new Fields(file, name, new YamlNode.Mapping(node.line(), Map.of(key, only)), keys);
  }

  private YamlNode.Mapping mapping(String example) {
    if (node instanceof YamlNode.Mapping mapping) {
      return mapping;
    }
    throw mustBe("a mapping", "write {" + example + "}, with a space after each colon");
  }
}
