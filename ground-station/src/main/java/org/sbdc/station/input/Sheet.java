package org.sbdc.station.input;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.sbdc.core.Internal;

/**
 * A text file as rows of cells, whatever separates them. Comments and empty rows are left out. Rows
 * are parsed on each pass and never all held, so a long file costs little more than its text.
 */
public final class Sheet {
  /** How many rows of titles may stand above a table. */
  public static final int MAX_TITLE_ROWS = 30;

  private static final int MAX_LINE_LENGTH = 1_000_000;
  private static final int SAMPLE_LINES = 20;
  private static final int SAMPLE_LINE_LENGTH = 2_000;
  private static final Pattern DECLARED_SEPARATOR =
      Pattern.compile("(?i)\"?sep=(.)\"?[,;\\t ]*+(?=\n)");
  private static final Pattern CONTENT = Pattern.compile("[^\\s,;]");

  /** In quotes, a networkx dictionary, a networkx tuple, a comment, or a plain word. */
  private static final Pattern WORD =
      Pattern.compile("\"([^\"]*+)\"(?!\\H)|\\{.*+|\\([^()]*+\\)(?!\\H)|#.*+|\\H++");

  private final TextFile file;
  private final String text;
  private final char separator;
  private int margin;

  public Sheet(TextFile file) {
    this.file = file;
    String bare = Comments.blanked(file);
    Matcher declared = DECLARED_SEPARATOR.matcher(bare);
    boolean hasDeclaration = declared.lookingAt();
    text = hasDeclaration ? bare.substring(declared.end()) : bare;
    List<String> sample = lastLines();
    separator = hasDeclaration ? declared.group(1).charAt(0) : Separators.of(sample);
    if (separator == '"') {
      throw new InputException(file.place(1), "a quote cannot separate cells", "delete this line");
    }
    // A table need not start in a spreadsheet's first column.
    margin = head(SAMPLE_LINES).stream().mapToInt(Sheet::leadingEmpties).min().orElse(0);
  }

  public TextFile file() {
    return file;
  }

  @Internal
  public boolean isSeparatedByBlanks() {
    return separator == Separators.BLANKS;
  }

  char separator() {
    return separator;
  }

  /** The first rows, up to the given number. */
  public List<Row> head(int most) {
    List<Row> rows = new ArrayList<>();
    scan(row -> rows.add(row) && rows.size() < most);
    return rows;
  }

  /** Shows the visitor each row in turn while it returns true. Returns whether it always did. */
  public boolean scan(Predicate<Row> visitor) {
    return separator == Separators.BLANKS ? scanWords(visitor) : scanDelimited(visitor);
  }

  private boolean scanWords(Predicate<Row> visitor) {
    Iterator<String> lines = text.lines().iterator();
    Matcher word = WORD.matcher("");
    for (int line = 1; lines.hasNext(); line++) {
      List<String> cells = new ArrayList<>();
      word.reset(lines.next());
      while (word.find() && !word.group().startsWith("#")) {
        cells.add(word.group(word.start(1) >= 0 ? 1 : 0));
      }
      if (!visit(line, cells, visitor)) {
        return false;
      }
    }
    return true;
  }

  private boolean scanDelimited(Predicate<Row> visitor) {
    CSVFormat format =
        CSVFormat.RFC4180
            .builder()
            .setDelimiter(separator)
            .setIgnoreSurroundingSpaces(true)
            .setTrailingData(true)
            .get();
    int line = 1;
    try (CSVParser parser = CSVParser.parse(text, format)) {
      for (CSVRecord record : parser) {
        if (!visit(line, rejoined(record), visitor)) {
          return false;
        }
        line = (int) parser.getCurrentLineNumber() + 1;
      }
      return true;
    } catch (IOException | UncheckedIOException unclosed) {
      throw new InputException(
          file.place(line), "a quote opens here and never closes", "close it, or delete it");
    }
  }

  /** networkx puts no quotes around a dictionary or a tuple, whose commas then split it. */
  private List<String> rejoined(CSVRecord record) {
    List<String> cells = new ArrayList<>(record.size());
    for (int at = 0; at < record.size(); at++) {
      String cell = record.get(at);
      String closer = cell.startsWith("{") ? "}" : cell.startsWith("(") ? ")" : "";
      int end = at;
      while (separator == ','
          && end < Math.min(record.size(), at + SAMPLE_LINES)
          && !record.get(end).contains(closer)) {
        end++;
      }
      if (end > at && end < record.size() && record.get(end).endsWith(closer)) {
        cell = String.join(", ", List.of(record.values()).subList(at, end + 1));
        at = end;
      }
      cells.add(cell);
    }
    return cells;
  }

  private boolean visit(int line, List<String> cells, Predicate<Row> visitor) {
    cells.replaceAll(Sheet::trimmed);
    Row whole = new Row(file.place(line), cells);
    if (whole.filled() == 0) {
      return true;
    }
    int skipped = Math.min(margin, leadingEmpties(whole));
    return visitor.test(new Row(whole.place(), cells.subList(skipped, cells.size())));
  }

  /** Drops what cannot be seen at a cell's ends. A matrix is mostly zeros, so those are shared. */
  private static String trimmed(String cell) {
    int start = 0;
    int end = cell.length();
    while (start < end && isInvisible(cell.charAt(start))) {
      start++;
    }
    while (start < end && isInvisible(cell.charAt(end - 1))) {
      end--;
    }
    return cell.equals("0") ? "0" : cell.substring(start, end);
  }

  private static boolean isInvisible(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == 0x200b || c == 0xfeff;
  }

  private static int leadingEmpties(Row row) {
    int count = 0;
    while (row.cell(count).isEmpty()) {
      count++;
    }
    return count;
  }

  /** The last lines are past any title. This pass also bounds the length of every line. */
  private List<String> lastLines() {
    Deque<String> last = new ArrayDeque<>();
    Matcher content = CONTENT.matcher(text);
    int line = 1;
    for (int start = 0; start < text.length(); line++) {
      int newline = text.indexOf('\n', start);
      int end = newline < 0 ? text.length() : newline;
      if (end - start > MAX_LINE_LENGTH) {
        throw new InputException(
            file.place(line),
            "the line is longer than the limit of " + MAX_LINE_LENGTH + " characters",
            "put each edge on a line of its own");
      }
      if (content.region(start, end).find()) {
        last.add(text.substring(start, Math.min(end, start + SAMPLE_LINE_LENGTH)));
      }
      if (last.size() > SAMPLE_LINES) {
        last.remove();
      }
      start = end + 1;
    }
    return List.copyOf(last);
  }
}
