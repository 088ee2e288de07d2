package org.sbdc.station.scenario;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.sbdc.station.formats.GraphReader;
import org.sbdc.station.input.InputException;
import org.sbdc.station.input.TextFile;
import org.sbdc.station.input.Value;
import org.sbdc.station.input.Yaml;

/**
 * Reads a scenario, or a bare topology as a scenario with every default. It makes every check that
 * needs no linear algebra, and throws {@link InputException} at the first that fails.
 */
public final class ScenarioReader {
  private static final int MAX_MEBIBYTES = 16;
  private static final Pattern SCENARIO_NAME = Pattern.compile("(?is).*\\.(ya?ml|json)");
  private static final Pattern TABLE_NAME = Pattern.compile("(?is).*\\.[ct]sv");
  private static final Pattern SCENARIO_TEXT =
      Pattern.compile("(?im)\\A\\s*+\\{|^(robots|edges): *+([\\[{&#]|$)");

  private ScenarioReader() {}

  /** Reads a file, and drops any warnings. */
  public static Scenario read(Path file, long seed) {
    return read(file, seed, warning -> {});
  }

  public static Scenario read(Path file, long seed, Consumer<String> warnings) {
    return read(text(file, warnings), seed);
  }

  static TextFile text(Path file, Consumer<String> warnings) {
    boolean scenario = SCENARIO_NAME.matcher(file.toString()).matches();
    int limit = scenario ? MAX_MEBIBYTES : GraphReader.MAX_MEBIBYTES;
    return TextFile.read(file, limit, warnings);
  }

  /** Reads a text as if it were the file of this name. */
  public static Scenario read(String name, String text, long seed) {
    return read(new TextFile(name, text, warning -> {}), seed);
  }

  static Scenario read(TextFile file, long seed) {
    return read(file, seed, List.of());
  }

  static Scenario read(TextFile file, long seed, List<Setting> settings) {
    Optional<Value> written = document(file);
    Value document = written.orElseGet(() -> Value.of(Map.of(), "the scenario", file.place(1)));
    for (Setting setting : settings) {
      document = setting.applyTo(document);
    }
    ScenarioKeys keys = new ScenarioKeys(file, document, seed);
    return written.isPresent() || document.peek("edges").isPresent()
        ? keys.read()
        : keys.with(robots -> EdgeList.of(GraphReader.read(file, List.of())));
  }

  /** The file as YAML, unless it is a bare topology. */
  static Optional<Value> document(TextFile file) {
    if (!isScenario(file)) {
      return Optional.empty();
    }
    file.requireAtMost(MAX_MEBIBYTES);
    return Optional.of(Yaml.parse(file, "the scenario"))
        .filter(document -> !GraphReader.isJsonGraph(file, document));
  }

  private static boolean isScenario(TextFile file) {
    return SCENARIO_NAME.matcher(file.name()).matches()
        || (!TABLE_NAME.matcher(file.name()).matches()
            && SCENARIO_TEXT.matcher(file.text()).find());
  }
}
