package org.sbdc.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.StringWriter;
import java.util.Arrays;
import org.sbdc.station.cli.Sbdc;

/** What one command line did. */
public record Ran(int status, String out, String err) {
  /** Runs {@code sbdc} in this process. */
  public static Ran sbdc(Object... words) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Sbdc.run(Arrays.stream(words).map(Object::toString).toArray(String[]::new), out, err);
    return new Ran(status, out.toString(), err.toString());
  }

  public JsonNode json() throws IOException {
    return new ObjectMapper().readTree(out);
  }
}
