package org.sbdc.bench.cli;

import java.util.ArrayList;
import java.util.List;
import org.sbdc.station.input.Numerals;
import org.sbdc.station.input.Words;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** The value of one {@code --vary}: a key of the scenario, and each of its values in YAML. */
record Variation(String key, List<String> values) {
  /** Each value as a number, or NaN where it is none. */
  double[] numbers() {
    return values.stream().mapToDouble(Numerals::parse).toArray();
  }

  boolean isNumeric() {
    return values.stream().allMatch(value -> Double.isFinite(Numerals.parse(value)));
  }

  static final class Converter implements ITypeConverter<Variation> {
    @Override
    public Variation convert(String text) {
      String[] parts = text.split("=", 2);
      String key = parts[0].strip().replaceAll("\\[(\\d++)]", ".$1");
      if (parts.length < 2 || !key.matches("[^.]++(\\.[^.]++){0,31}")) {
        throw new TypeConversionException(
            Words.quote(text) + " is no key with values: write it as attacks.0.delta=-1,-2,-3");
      }
      List<String> values = split(parts[1]);
      if (values.contains("")) {
        throw new TypeConversionException(
            Words.quote(text) + " has an empty value: put one comma, and no space, between values");
      }
      if (values.stream().distinct().count() < values.size()) {
        throw new TypeConversionException(
            Words.quote(text) + " has a value twice: write each once, and decimals with a point");
      }
      return new Variation(key, values);
    }

    /** Splits at the commas that are outside brackets and double quotes. */
    private static List<String> split(String text) {
      List<String> values = new ArrayList<>();
      int start = 0;
      int depth = 0;
      boolean quoted = false;
      for (int at = 0; at < text.length(); at++) {
        char next = text.charAt(at);
        quoted ^= next == '"';
        depth += quoted ? 0 : next == '[' || next == '{' ? 1 : next == ']' || next == '}' ? -1 : 0;
        if (next == ',' && depth == 0 && !quoted) {
          values.add(text.substring(start, at).strip());
          start = at + 1;
        }
      }
      values.add(text.substring(start).strip());
      return values;
    }
  }
}
