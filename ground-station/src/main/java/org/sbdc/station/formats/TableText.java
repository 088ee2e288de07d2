package org.sbdc.station.formats;

import java.util.List;
import org.sbdc.station.input.InputException;
import org.sbdc.station.input.Numerals;
import org.sbdc.station.input.TextFile;
import org.sbdc.station.input.Words;

/** Rows of numbers as the text of a table, each as near to its line in the file as it can stand. */
final class TableText {
  private final TextFile file;
  private final StringBuilder text = new StringBuilder();
  private int lines;
  private int width;

  TableText(TextFile file) {
    this.file = file;
  }

  void add(List<String> cells, int line) {
    for (String cell : cells) {
      if (Double.isNaN(Numerals.parse(cell))) {
        throw new InputException(
            file.place(line),
            "the entry " + Words.quote(cell) + " is not a number",
            "write it like 2, 0.5 or 1e-3");
      }
    }
    if (width > 0 && cells.size() != width) {
      throw new InputException(
          file.place(line),
          "this row has " + cells.size() + " entries, and the first has " + width,
          "give every row the same number, with decimal points");
    }
    width = cells.size();
    int skipped = Math.max(0, line - 1 - lines);
    text.append("\n".repeat(skipped)).append(String.join(" ", cells)).append('\n');
    lines += skipped + 1;
  }

  TextFile text() {
    return new TextFile(file.name(), text.toString(), file.warnings());
  }
}
