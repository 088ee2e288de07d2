package org.sbdc.station.formats;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sbdc.station.input.InputException;
import org.sbdc.station.input.Numerals;
import org.sbdc.station.input.Place;
import org.sbdc.station.input.TextFile;
import org.sbdc.station.input.Words;

/**
 * Finds the edges' weights: in their attribute {@code weight}, or where none has that, in labels.
 */
final class EdgeWeights {
  private static final Pattern PREFIX = Pattern.compile("(?i)(w|weight) *+[=:] *+");

  /** A comma before exactly three digits may separate thousands. */
  private static final Pattern EITHER_WAY = Pattern.compile("[1-9]\\d{0,2},\\d{3}");

  private static final Pattern HAS_DIGIT = Pattern.compile("\\d");

  private final TextFile file;
  private final List<Written> edges = new ArrayList<>();
  private double usual = 1;
  private @Nullable Written otherAttribute;

  /** The weight is NaN where there is none. */
  private record Written(double weight, String label, Place place) {}

  EdgeWeights(TextFile file) {
    this.file = file;
  }

  void setUsual(String text, Place place) {
    usual = number(text, "the weight", place);
  }

  void add(Map<String, String> attributes, Place place) {
    String weight = attributes.get("weight");
    edges.add(
        new Written(
            weight == null ? Double.NaN : number(weight, "the weight", place),
            attributes.getOrDefault("label", "").strip(),
            place));
    attributes.forEach(
        (name, value) -> {
          if (otherAttribute == null && EdgeColumns.mayNameWeights(name) && isNumber(value)) {
            otherAttribute = new Written(Double.NaN, name, place);
          }
        });
  }

  /** Each edge's weight, in the order in which they were added. */
  double[] resolved() {
    if (edges.stream().anyMatch(edge -> !Double.isNaN(edge.weight()))) {
      return fromAttributes();
    }
    if (edges.stream().anyMatch(edge -> isNumber(edge.label()))) {
      return fromLabels();
    }
    String all = "every weight is " + Numerals.show(usual);
    if (otherAttribute != null) {
      file.warn(
          otherAttribute.place(),
          all
              + "; if the attribute "
              + Words.quote(otherAttribute.label())
              + " holds them, name it 'weight'");
    }
    first(edge -> HAS_DIGIT.matcher(edge.label()).find())
        .ifPresent(
            edge ->
                file.warn(
                    edge.place(),
                    all + ", since the label " + Words.quote(edge.label()) + " is not a number"));
    return edges.stream().mapToDouble(edge -> usual).toArray();
  }

  private double[] fromAttributes() {
    first(edge -> isNumber(edge.label()) && parse(edge.label()) != weightOf(edge))
        .ifPresent(
            edge ->
                file.warn(
                    edge.place(),
                    "an edge has the weight %s and the label %s; labels are not read where there are weights"
                        .formatted(Numerals.show(weightOf(edge)), Words.quote(edge.label()))));
    return edges.stream().mapToDouble(this::weightOf).toArray();
  }

  private double weightOf(Written edge) {
    return Double.isNaN(edge.weight()) ? usual : edge.weight();
  }

  private double[] fromLabels() {
    first(edge -> edge.label().isEmpty())
        .ifPresent(
            edge ->
                file.warn(
                    edge.place(),
                    "the edges' labels are read as weights, and one with no label has "
                        + Numerals.show(usual)));
    return edges.stream()
        .mapToDouble(
            edge ->
                edge.label().isEmpty()
                    ? usual
                    : number(edge.label(), "the weight in the label", edge.place()))
        .toArray();
  }

  private Optional<Written> first(Predicate<Written> test) {
    return edges.stream().filter(test).findFirst();
  }

  /** Reads a weight, with a decimal point or comma. The name says in a message what it is. */
  static double number(String text, String name, Place place) {
    String bare = bare(text);
    if (EITHER_WAY.matcher(bare).matches()) {
      throw new InputException(
          place,
          "%s %s could be %s or %s"
              .formatted(
                  name, Words.quote(bare), Numerals.show(parse(bare)), bare.replace(",", "")),
          "write it with a decimal point, and no separator for thousands");
    }
    if (!isNumber(bare)) {
      throw new InputException(
          place,
          name + " " + Words.quote(text.strip()) + " is not a finite number",
          "write it like 2, 0.5 or 1e-3");
    }
    return parse(bare);
  }

  private static boolean isNumber(String text) {
    return Double.isFinite(parse(text));
  }

  private static double parse(String text) {
    return Numerals.parse(bare(text).replace(',', '.'));
  }

  private static String bare(String text) {
    String stripped = text.strip();
    Matcher prefix = PREFIX.matcher(stripped);
    return prefix.lookingAt() ? stripped.substring(prefix.end()) : stripped;
  }
}
