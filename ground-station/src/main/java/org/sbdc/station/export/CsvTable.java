package org.sbdc.station.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.sbdc.station.input.InputException;
import org.sbdc.station.input.Place;

/** One CSV file. It has another name until it is whole. */
final class CsvTable implements Closeable {
  /** Every table begins with these columns, which is also how an earlier export is known. */
  private static final String FIRST_COLUMNS = "time_s,round,";

  private final Path file;
  private final Path draft;
  private final Writer out;
  private final StringBuilder row = new StringBuilder();
  private long rows;

  CsvTable(Path file) throws IOException {
    this.file = file;
    draft = file.resolveSibling("." + file.getFileName() + ".draft");
    out = new BufferedWriter(new OutputStreamWriter(Files.newOutputStream(draft), UTF_8), 1 << 16);
  }

  /** Refuses to replace a file that no export wrote, such as a scenario's own edges.csv. */
  static void checkFree(Path file) throws IOException {
    if (!Files.exists(file)) {
      return;
    }
    if (Files.isRegularFile(file)) {
      try (InputStream in = Files.newInputStream(file)) {
        if (new String(in.readNBytes(FIRST_COLUMNS.length()), UTF_8).equals(FIRST_COLUMNS)) {
          return;
        }
      }
    }
    throw new InputException(
        new Place(file.toString(), 0),
        "this is no earlier export, so it is not overwritten",
        "give --out another folder");
  }

  void header(List<String> columns) {
    write(FIRST_COLUMNS + String.join(",", columns) + "\n");
  }

  /** Begins a row. Its time is rounded to the microsecond. */
  CsvTable row(double seconds, long round) {
    row.setLength(0);
    row.append(
        BigDecimal.valueOf(Math.round(1e6 * seconds), 6).stripTrailingZeros().toPlainString());
    row.append(',').append(round);
    return this;
  }

  /** Adds a cell that is ready for a CSV file. */
  CsvTable cell(String quoted) {
    row.append(',').append(quoted);
    return this;
  }

  /** Adds a number with every bit, spelled as pandas and MATLAB both read it. NaN is empty. */
  CsvTable number(double value) {
    row.append(',');
    if (Double.isFinite(value)) {
      row.append(value);
    } else if (!Double.isNaN(value)) {
      row.append(value > 0 ? "Inf" : "-Inf");
    }
    return this;
  }

  void end() {
    rows++;
    write(row.append('\n'));
  }

  private void write(CharSequence text) {
    try {
      out.append(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  long rows() {
    return rows;
  }

  void finishWriting() throws IOException {
    out.close();
  }

  void giveItsName() throws IOException {
    Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
  }

  @Override
  public void close() throws IOException {
    try (out) {
      Files.deleteIfExists(draft);
    }
  }
}
