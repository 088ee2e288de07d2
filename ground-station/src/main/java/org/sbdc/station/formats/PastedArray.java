package org.sbdc.station.formats;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sbdc.station.input.InputException;
import org.sbdc.station.input.TextFile;

/** Turns an array in brackets, as MATLAB, numpy or Python writes it, into a plain table. */
final class PastedArray {
  private static final int MAX_MEBIBYTES = 16;

  /** Comments, imports and echoed commands, an assignment, calls, and the opening bracket. */
  private static final Pattern OPENING =
      Pattern.compile(
          "(?:\\s++|(?:[#%]|```|import |from |>>>? [^\\[\\n]*+(?=\\n)).*+)*+(?:>>>? *+|Out\\[\\d++]: *+)?"
              + "(?<code>(?:[\\w.]++ *+=\\s*+)?(?:[\\w.]++\\(\\s*+)*+)\\["
              + "(?=(?:\\s++|\\.\\.\\.|[#%].*+)*+(?<nested>[\\[(]\\s*+)?(?:np\\.\\w++\\()?[-+.]*+\\d)");

  private static final Pattern TOKEN =
      Pattern.compile(
          "[#%].*+|np\\.\\w++\\([^()]*+\\)|\\.\\.\\.|[\\[\\]();\\n]|[^\\s\\h,;\\[\\]()#%]++");
  private static final Pattern CLOSING =
      Pattern.compile("(?:,\\s*+dtype=[\\w.'\"]++|\\s++|[);]|[#%].*+|```|>>>?)*+");

  private final TextFile file;
  private final TableText table;
  private final List<String> row = new ArrayList<>();
  private int line;
  private int rowLine;

  private PastedArray(TextFile file, int start) {
    this.file = file;
    table = new TableText(file);
    line = file.placeOf(start).line();
  }

  /** The table, if the file is such an array. */
  static Optional<TextFile> asTable(TextFile file) {
    Matcher opening = OPENING.matcher(file.text());
    if (!opening.lookingAt()) {
      return Optional.empty();
    }
    boolean nested = opening.group("nested") != null;
    // In an edge list, ids too may stand in brackets.
    if (!nested
        && opening.group("code").isEmpty()
        && file.text().indexOf('[', opening.end()) >= 0) {
      return Optional.empty();
    }
    file.requireAtMost(MAX_MEBIBYTES);
    return Optional.of(new PastedArray(file, opening.end()).read(opening.end(), nested));
  }

  /** Nested rows end at their brackets, however they wrap. MATLAB's end at a semicolon or line. */
  private TextFile read(int start, boolean nested) {
    Matcher token = TOKEN.matcher(file.text()).region(start, file.text().length());
    boolean inRow = false;
    boolean continued = false;
    while (token.find()) {
      switch (token.group()) {
        case "[", "(" -> {
          if (inRow || !nested) {
            throw error(
                "the array nests deeper than rows of numbers",
                "paste one matrix, of plain numbers");
          }
          inRow = true;
        }
        case "]", ")" -> {
          endRow();
          if (!inRow) {
            return closed(token.end());
          }
          inRow = false;
        }
        case "..." -> {
          if (inRow || nested) {
            throw error("numpy has left out entries here", "write the matrix with numpy.savetxt");
          }
          continued = true;
        }
        case ";", "\n" -> {
          if (!inRow && !continued) {
            endRow();
          }
          continued = false;
          line += token.group().equals("\n") ? 1 : 0;
        }
        default -> cell(token.group());
      }
    }
    throw error("the array's bracket never closes", "paste the whole of it");
  }

  private void cell(String text) {
    if (!text.startsWith("#") && !text.startsWith("%")) {
      rowLine = row.isEmpty() ? line : rowLine;
      row.add(text);
    }
  }

  private void endRow() {
    if (!row.isEmpty()) {
      table.add(row, rowLine);
      row.clear();
    }
  }

  private TextFile closed(int end) {
    Matcher closing = CLOSING.matcher(file.text()).region(end, file.text().length());
    if (closing.lookingAt() && closing.end() < file.text().length()) {
      throw new InputException(
          file.placeOf(closing.end()),
          "more follows the array, and may change it",
          "keep only the finished matrix in the file");
    }
    return table.text();
  }

  private InputException error(String cause, String fix) {
    return new InputException(file.place(line), cause, fix);
  }
}
