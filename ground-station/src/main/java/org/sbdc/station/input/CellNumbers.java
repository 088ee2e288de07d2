package org.sbdc.station.input;

import java.util.EnumSet;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the numbers of a sheet, with a decimal point or a decimal comma. 1,250 and 1.250 could each
 * be two numbers, so for those it asks the sheet's other numbers, and refuses if they do not tell.
 */
public final class CellNumbers {
  private static final Pattern EITHER_WAY = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern GROUPED =
      Pattern.compile(
          "[-+]?[1-9]\\d{0,2}([.,'’\\h])\\d{3}(?:\\1\\d{3}){0,30}(?:(?!\\1)[.,]\\d++)?");

  private final Sheet sheet;
  private final Function<Row, Stream<String>> numbersOf;
  private @Nullable Set<Mark> marks;
  private boolean warned;

  private enum Mark {
    POINT,
    COMMA
  }

  /** The function picks the cells that are numbers, as opposed to ids, from a row. */
  public CellNumbers(Sheet sheet, Function<Row, Stream<String>> numbersOf) {
    this.sheet = sheet;
    this.numbersOf = numbersOf;
  }

  public static boolean isNumber(String cell) {
    return !Double.isNaN(plain(cell));
  }

  /** The cell's number. The name says in a message what it is, as in "the weight". */
  public double read(String cell, String name, Place place) {
    double number = EITHER_WAY.matcher(cell).matches() ? resolve(cell, name, place) : plain(cell);
    if (cell.isEmpty()) {
      throw new InputException(place, name + " is empty", "fill it in, or delete the row");
    }
    if (!Double.isFinite(number)) {
      throw new InputException(
          place,
          name + " " + Words.quote(cell) + " is not a finite number",
          "write it like 2, 0.5 or 1e-3, with no unit");
    }
    return number;
  }

  /** Reads a lone mark as the decimal one. Returns NaN for what is not a number. */
  private static double plain(String cell) {
    if (cell.startsWith(",") || cell.endsWith(",")) {
      return Double.NaN;
    }
    double number = Numerals.parse(cell.replace(',', '.'));
    if (!Double.isNaN(number) || !GROUPED.matcher(cell).matches()) {
      return number;
    }
    String groupMark = cell.replaceFirst("^[-+]?\\d+", "").substring(0, 1);
    return Numerals.parse(cell.replace(groupMark, "").replace(',', '.'));
  }

  private double resolve(String cell, String name, Place place) {
    Set<Mark> seen = marks();
    boolean comma = cell.contains(",");
    if (!comma && !seen.contains(Mark.COMMA)) {
      if (seen.isEmpty() && sheet.separator() == ';' && !warned) {
        warned = true;
        sheet.file().warn(place, "the point in " + cell + " is read as a decimal point");
      }
      return plain(cell);
    }
    if (comma && seen.size() == 1) {
      return seen.contains(Mark.COMMA) ? plain(cell) : plain(cell.replace(",", ""));
    }
    throw new InputException(
        place,
        "%s %s could be %s or %s"
            .formatted(
                name, Words.quote(cell), Numerals.show(plain(cell)), cell.replaceAll("[.,]", "")),
        "write all numbers with a decimal point, and no separator for thousands");
  }

  private Set<Mark> marks() {
    if (marks == null) {
      Set<Mark> seen = EnumSet.noneOf(Mark.class);
      sheet.scan(
          row -> {
            numbersOf.apply(row).filter(CellNumbers::isNumber).forEach(cell -> note(cell, seen));
            return true;
          });
      marks = seen;
    }
    return marks;
  }

  private void note(String cell, Set<Mark> seen) {
    int last = Math.max(cell.lastIndexOf('.'), cell.lastIndexOf(','));
    if (last < 0) {
      return;
    }
    boolean comma = cell.charAt(last) == ',';
    if (!EITHER_WAY.matcher(cell).matches()) {
      boolean repeated = cell.indexOf(cell.charAt(last)) < last;
      seen.add(comma != repeated ? Mark.COMMA : Mark.POINT);
    } else if (comma && sheet.separator() == ';') {
      // Spreadsheets separate by semicolons just where the comma is the decimal mark.
      seen.add(Mark.COMMA);
    }
  }
}
