package org.sbdc.station.formats;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.sbdc.station.input.Numerals;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.scenario.ScenarioReader;

/** Reads files as the commands do. In a text, a slash between spaces ends a line. */
public abstract class GraphFiles {
  @TempDir protected Path folder;
  protected final List<String> warnings = new ArrayList<>();

  protected Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text.replace(" / ", "\n"));
  }

  protected String edges(String text) throws IOException {
    return edges(write("graph.txt", text));
  }

  protected String edges(byte[] bytes) throws IOException {
    return edges(Files.write(folder.resolve("graph.txt"), bytes));
  }

  /** The edges as in "a-b=2 b-c=1". */
  protected String edges(Path file) {
    Scenario scenario = ScenarioReader.read(file, 1, warnings::add);
    return IntStream.range(0, scenario.edges().size())
        .mapToObj(
            edge ->
                String.join("-", scenario.between(edge))
                    + "="
                    + Numerals.show(scenario.edges().get(edge).weight()))
        .collect(Collectors.joining(" "));
  }
}
