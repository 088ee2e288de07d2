package org.sbdc.bench.rehearsal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.stream.IntStream;

/** The data that a report's page draws, for one of its runs. */
record ReportData(JsonNode run) {
  static ReportData of(Path folder, int act) throws IOException {
    String data =
        Files.readString(folder.resolve("report.html")).split("id=\"data\">|</script>", -1)[1];
    return new ReportData(new ObjectMapper().readTree(data).get("runs").get(act));
  }

  /** The values of one line of a plot. */
  double[] line(String title, int index) {
    String packed =
        named(run.get("plots"), "title", title).get("series").get(index).get("y").asText();
    DoubleBuffer values =
        ByteBuffer.wrap(Base64.getDecoder().decode(packed))
            .order(ByteOrder.LITTLE_ENDIAN)
            .asDoubleBuffer();
    return IntStream.range(0, values.limit()).mapToDouble(values::get).toArray();
  }

  double lastSpread() {
    double[] spreads = line("Spread", 0);
    return spreads[spreads.length - 1];
  }

  /** The rows of the table whose caption begins so; none if there is no such table. */
  JsonNode rows(String caption) {
    return named(run.get("tables"), "caption", caption).path("rows");
  }

  /** How the picture draws an edge in a round; a missing node for an honest edge. */
  JsonNode edgeIn(int edge, long round) {
    JsonNode look = MissingNode.getInstance();
    for (JsonNode spell : run.at("/film/spells")) {
      boolean due =
          spell.get("from").asLong() <= round && round < spell.path("to").asLong(Long.MAX_VALUE);
      look = due && spell.get("edge").asInt() == edge ? spell : look;
    }
    return look;
  }

  /** Why each robot that the picture leaves out at the end is left out, by its index. */
  JsonNode absentAtTheEnd() {
    JsonNode absences = run.at("/film/absences");
    return absences.get(absences.size() - 1).get("robots");
  }

  private static JsonNode named(JsonNode items, String key, String beginning) {
    for (JsonNode item : items) {
      if (item.get(key).asText().startsWith(beginning)) {
        return item;
      }
    }
    return MissingNode.getInstance();
  }
}
