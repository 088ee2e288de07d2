package org.sbdc.station.report;

import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.sbdc.core.Internal;

/** Text for a cell of a CSV file. */
@Internal
public final class CsvCells {
  private static final Pattern FORMULA =
      Pattern.compile("\\s*[=+\\-@].*|[\\t\\r].*", Pattern.DOTALL);
  private static final Pattern NUMBER = Pattern.compile("-\\d*\\.?\\d+([eE][-+]?\\d+)?");

  private CsvCells() {}

  /** A spreadsheet would run a text that looks like a formula, unless an apostrophe comes first. */
  public static String inert(String text) {
    return FORMULA.matcher(text).matches() && !NUMBER.matcher(text).matches() ? "'" + text : text;
  }

  /** The inert text, in quotes where it needs them. */
  public static String quoted(String text) {
    return text.isEmpty() ? "" : CSVFormat.RFC4180.format(inert(text));
  }
}
