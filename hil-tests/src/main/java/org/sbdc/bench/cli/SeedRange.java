package org.sbdc.bench.cli;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** The value of {@code --seeds}. */
record SeedRange(long first, int count) {
  static final int MOST = 100_000;
  private static final Pattern FORM = Pattern.compile("(-?\\d{1,18})\\.\\.(-?\\d{1,18})");

  static final class Converter implements ITypeConverter<SeedRange> {
    @Override
    public SeedRange convert(String text) {
      Matcher ends = FORM.matcher(text.strip());
      if (!ends.matches()) {
        throw new TypeConversionException("'" + text + "' is no range: write it as 1..100");
      }
      long first = Long.parseLong(ends.group(1));
      long count = Long.parseLong(ends.group(2)) - first + 1;
      if (count < 1) {
        throw new TypeConversionException(text + " is empty: write the lower seed first");
      }
      if (count > MOST) {
        throw new TypeConversionException(text + " has more than 100,000 seeds: split it");
      }
      return new SeedRange(first, (int) count);
    }
  }
}
