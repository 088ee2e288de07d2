package org.sbdc.station.formats;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sbdc.station.input.TextFile;

/**
 * Turns a matrix from MATLAB's or Octave's command window into a plain table. The window prints a
 * common factor above it, and cuts a wide one into blocks of columns.
 */
final class MatlabDisplay {
  private static final int MAX_MEBIBYTES = 16;
  private static final Pattern FACTOR = Pattern.compile("(?m)^ *+1\\.0++(e[-+]\\d{1,3}) +\\* *+$");
  private static final Pattern BLOCK =
      Pattern.compile("(?m)^ *+Columns? \\d++(?: (?:through|and) \\d++)?:? *+$");
  private static final Pattern BEGINNING = Pattern.compile(FACTOR + "|" + BLOCK);

  private MatlabDisplay() {}

  /** The table, if the start of the file shows a factor or a block. */
  static Optional<TextFile> asTable(TextFile file, String start) {
    Matcher beginning = BEGINNING.matcher(start);
    if (!beginning.find()) {
      return Optional.empty();
    }
    file.requireAtMost(MAX_MEBIBYTES);
    List<List<String>> rows = new ArrayList<>();
    List<Integer> rowLines = new ArrayList<>();
    String exponent = "";
    int row = 0;
    Iterator<String> lines = file.text().substring(beginning.start()).lines().iterator();
    for (int line = file.placeOf(beginning.start()).line(); lines.hasNext(); line++) {
      String text = lines.next().strip();
      Matcher factor = FACTOR.matcher(text);
      if (factor.matches()) {
        exponent = factor.group(1);
      } else if (BLOCK.matcher(text).matches()) {
        row = 0;
      } else if (!text.isEmpty() && !text.equals(">>")) {
        if (row == rows.size()) {
          rows.add(new ArrayList<>());
          rowLines.add(line);
        }
        for (String cell : text.split("\\h+", -1)) {
          rows.get(row).add(cell + exponent);
        }
        row++;
      }
    }
    TableText table = new TableText(file);
    for (int at = 0; at < rows.size(); at++) {
      table.add(rows.get(at), rowLines.get(at));
    }
    return Optional.of(table.text());
  }
}
