package org.sbdc.station.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.sbdc.station.input.InputException;

class WorkbookTest extends GraphFiles {
  private static final String RELATIONS =
      "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  private static final String ENDS =
      "<c t='s'><v>0</v></c><c t='inlineStr'><is><t>b, \"c\"</t></is></c>";
  private static final String EDGE = "<row>" + ENDS + "<c><f>1/4</f><v>0.25</v></c></row>";

  @Test
  void textsNumbersAndCalculatedFormulasAreRead() throws IOException {
    assertThat(edges(workbook("Sheet1", EDGE, "Notes", "<row><c><v>1</v></c></row>")))
        .isEqualTo("007-b, \"c\"=0.25");
    assertThat(warnings).isEmpty();
  }

  @Test
  void aMatrixMayLeaveItsEmptyCellsOut() throws IOException {
    String matrix =
        "<row r='2'><c r='C2'><v>2</v></c></row><row r='3'><c r='B3'><v>2</v></c><c r='D3'><v>3</v></c></row>"
            + "<row r='4'><c r='C4'><v>3</v></c></row>";

    assertThat(edges(workbook("Sheet1", matrix))).isEqualTo("1-2=2 2-3=3");
  }

  @Test
  void ofSeveralTablesOnlyOneNamedForEdgesIsRead() throws IOException {
    assertThat(edges(workbook("Robots", "<row>" + ENDS + "</row>", "Edges", EDGE)))
        .endsWith("=0.25");
    assertThat(warnings).singleElement().asString().contains("only 'Edges' is read");
    assertRefused(workbook("May", EDGE, "June", EDGE), "any of the sheets 'May', 'June'");
  }

  @Test
  void aDateOrAFormulaWithNoValueIsNoWeight() throws IOException {
    assertRefused(
        workbook("Sheet1", EDGE + "<row r='5'>" + ENDS + "<c s='1'><v>45413</v></c></row>"),
        ":5: the weight '2024-05-01' is not");
    assertRefused(
        workbook("Sheet1", "<row>" + ENDS + "<c r='C1'><f>1/4</f></c></row>"), "the formula in C1");
  }

  @Test
  void aWorkbookPastALimitOrCutShortIsRefused() throws IOException {
    assertRefused(workbook("Sheet1", " ".repeat(65 << 20)), "unpacks to more than the limit");
    assertRefused(workbook("Sheet1", "<a>".repeat(100)), "deeper than the limit");
    assertRefused(workbook("Sheet1", "<row><c r='ZZZZZZ1'/></row>"), "lies past the limit");
    assertRefused(Arrays.copyOf(workbook("Sheet1", EDGE), 500), "damaged");
  }

  private void assertRefused(byte[] workbook, String message) {
    assertThatThrownBy(() -> edges(workbook))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  private static byte[] workbook(String... namesAndRows) throws IOException {
    Map<String, String> parts = new HashMap<>();
    StringBuilder sheets = new StringBuilder();
    StringBuilder relations = new StringBuilder();
    for (int at = 0; at < namesAndRows.length; at += 2) {
      sheets.append("<sheet name='%s' r:id='r%d'/>".formatted(namesAndRows[at], at));
      relations.append("<Relationship Id='r%d' Target='s%d.xml'/>".formatted(at, at));
      parts.put(
          "xl/s" + at + ".xml",
          "<worksheet><sheetData>" + namesAndRows[at + 1] + "</sheetData></worksheet>");
    }
    parts.put(
        "xl/workbook.xml",
        "<workbook xmlns:r='" + RELATIONS + "'><sheets>" + sheets + "</sheets></workbook>");
    parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + relations + "</Relationships>");
    parts.put("xl/sharedStrings.xml", "<sst><si><t>007</t></si></sst>");
    parts.put(
        "xl/styles.xml",
        "<styleSheet><cellXfs><xf numFmtId='0'/><xf numFmtId='16'/></cellXfs></styleSheet>");
    parts.put(
        "[Content_Types].xml",
        "<Types>"
            + type("workbook", "sheet.main")
            + type("sharedStrings", "sharedStrings")
            + type("styles", "styles")
            + "</Types>");
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  private static String type(String part, String type) {
    return "<Override PartName='/xl/%s.xml' ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.%s+xml'/>"
        .formatted(part, type);
  }
}
