package org.sbdc.station.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/**
 * Turns the table in an .xlsx workbook into CSV, in which each row keeps its number as its line.
 */
final class Workbook {
  private static final int MAX_UNPACKED_MEBIBYTES = 64;
  private static final byte[] ZIP_MARK = {'P', 'K', 3, 4};
  private static final int MAX_PARTS = 1_000;
  private static final Pattern CELL_OR_ROW =
      Pattern.compile("([A-Z]{0,2}|[A-D][A-Z]{2})(\\d{1,6}|10\\d{5})");
  private static final Pattern NAMED_FOR_EDGES =
      Pattern.compile("(?i).*(edge|link|graph|adjacen|laplac|matrix|weight).*");

  /** A number format that shows days, years or the time of day, outside its quotes and brackets. */
  private static final Pattern DATE_FORMAT =
      Pattern.compile("(?i)(?:\\[[^]]*+]|\"[^\"]*+\"|\\\\.|[^dyh\"\\[\\\\])*+[dyh].*");

  private final TextFile file;
  private long charactersLeft = MAX_UNPACKED_MEBIBYTES << 20;

  private Workbook(TextFile file) {
    this.file = file;
  }

  static boolean isOne(byte[] bytes) {
    return bytes.length >= ZIP_MARK.length
        && Arrays.equals(bytes, 0, ZIP_MARK.length, ZIP_MARK, 0, ZIP_MARK.length);
  }

  static TextFile read(String name, byte[] bytes, Consumer<String> warnings) {
    Workbook workbook = new Workbook(new TextFile(name, "", warnings));
    try {
      workbook.checkParts(bytes);
      return new TextFile(name, workbook.choose(workbook.tables(bytes)), warnings);
    } catch (InputException refused) {
      throw refused;
    } catch (IOException | RuntimeException broken) {
      throw workbook.error(
          0,
          "this archive is not an .xlsx workbook, or it is damaged",
          "save the table again as .xlsx or CSV");
    }
  }

  /** The library bounds neither what it unpacks, nor nesting, nor how far out a cell may lie. */
  private void checkParts(byte[] bytes) throws IOException {
    try (ZipFile zip = ZipFile.builder().setByteArray(bytes).get()) {
      List<ZipArchiveEntry> parts = Collections.list(zip.getEntries());
      if (parts.size() > MAX_PARTS) {
        throw tooLarge("has more parts than the limit of " + MAX_PARTS);
      }
      int left = MAX_UNPACKED_MEBIBYTES << 20;
      for (ZipArchiveEntry part : parts) {
        try (InputStream in = zip.getInputStream(part)) {
          byte[] unpacked = in.readNBytes(left + 1);
          left -= unpacked.length;
          if (left < 0) {
            throw unpacksTooFar();
          }
          // Drawings of comments are often not well formed, and are never read.
          if (!part.getName().endsWith(".vml")) {
            checkXml(
                new TextFile(
                    file.name() + ", part " + part.getName(),
                    new String(unpacked, UTF_8),
                    file.warnings()));
          }
        }
      }
    }
  }

  private static void checkXml(TextFile part) {
    if (!part.text().stripLeading().startsWith("<")) {
      return;
    }
    for (XmlCursor xml = new XmlCursor(part); xml.nextBelow(0); ) {
      boolean placed = xml.name().equals("c") || xml.name().equals("row");
      if (placed && !CELL_OR_ROW.matcher(xml.attribute("r").orElse("1")).matches()) {
        throw xml.error(
            "a cell lies past the limit, column DZZ or row 1,099,999",
            "delete what lies around the table");
      }
    }
  }

  /** The visible sheets that have two cells in some row, by name. */
  private Map<String, String> tables(byte[] bytes) throws IOException {
    Map<String, String> tables = new LinkedHashMap<>();
    try (ReadableWorkbook book =
        new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(true, false))) {
      for (Sheet sheet : book.getSheets().toList()) {
        if (sheet.getVisibility() == SheetVisibility.VISIBLE) {
          try (Stream<Row> rows = sheet.openStream()) {
            addTable(sheet.getName(), rows.iterator(), tables);
          }
        }
      }
    }
    return tables;
  }

  private void addTable(String name, Iterator<Row> rows, Map<String, String> tables) {
    List<List<String>> lines = new ArrayList<>();
    int width = 0;
    boolean isTable = false;
    while (rows.hasNext()) {
      Row row = rows.next();
      List<String> cells = row.stream().map(cell -> spent(text(cell))).toList();
      isTable |= cells.stream().filter(cell -> !cell.isEmpty()).count() > 1;
      width = Math.max(width, cells.size());
      while (lines.size() < row.getRowNum() - 1) {
        lines.add(List.of(spent("")));
      }
      lines.add(cells);
    }
    // A sheet stores no empty cells at the end of a row, and a matrix needs them.
    StringBuilder csv = new StringBuilder();
    for (List<String> cells : lines) {
      csv.append(String.join(",", cells))
          .append(spent(",".repeat(width - cells.size())))
          .append('\n');
    }
    if (isTable) {
      tables.put(name, csv.toString());
    }
  }

  /** Shared strings and empty cells make a table larger than its parts. */
  private String spent(String text) {
    charactersLeft -= text.length() + 1;
    if (charactersLeft < 0) {
      throw unpacksTooFar();
    }
    return text;
  }

  private String text(@Nullable Cell cell) {
    if (cell == null) {
      return "";
    }
    if (cell.getValue() == null && cell.getFormula() != null) {
      throw error(
          cell.getAddress().getRow() + 1,
          "the formula in " + cell.getAddress() + " has never been calculated",
          "open the workbook in a spreadsheet, and save it");
    }
    if (cell.getValue() instanceof BigDecimal number) {
      // A spreadsheet may turn 1.5 into the first of May, whose number is no weight.
      boolean date =
          cell.getDataFormatString() != null
              && DATE_FORMAT.matcher(cell.getDataFormatString()).matches();
      return date
          ? DateTimeFormatter.ISO_LOCAL_DATE_TIME
              .format(cell.asDate())
              .replaceFirst("T00:00:00$", "")
          : Numerals.show(number.doubleValue());
    }
    String text = cell.getText().replaceAll("[\r\n]+", " ");
    return text.isBlank() ? "" : '"' + text.replace("\"", "\"\"") + '"';
  }

  private String choose(Map<String, String> tables) {
    if (tables.size() < 2) {
      return String.join("", tables.values());
    }
    String all = tables.keySet().stream().map(Words::quote).collect(Collectors.joining(", "));
    List<String> named =
        tables.keySet().stream().filter(NAMED_FOR_EDGES.asMatchPredicate()).toList();
    if (named.size() != 1) {
      throw error(
          0,
          "any of the sheets " + all + " could be the graph",
          "name one of them 'edges', or hide the others");
    }
    file.warn(
        file.place(0), "of the sheets " + all + ", only " + Words.quote(named.get(0)) + " is read");
    return tables.getOrDefault(named.get(0), "");
  }

  private InputException unpacksTooFar() {
    return tooLarge("unpacks to more than the limit of " + MAX_UNPACKED_MEBIBYTES + " MiB");
  }

  private InputException tooLarge(String predicate) {
    return error(0, "the workbook " + predicate, "save its table as CSV");
  }

  private InputException error(int row, String cause, String fix) {
    return new InputException(file.place(row), cause, fix);
  }
}
