package org.sbdc.station.scenario;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.sbdc.core.Internal;
import org.sbdc.station.input.InputException;
import org.sbdc.station.input.Numerals;
import org.sbdc.station.input.Place;
import org.sbdc.station.input.TextFile;
import org.sbdc.station.input.Yaml;

/** A scenario with the text that it was read from, so that it can be saved with other weights. */
@Internal
public final class ScenarioSource {
  private static final Pattern JSON_NAME = Pattern.compile("(?is).*\\.json");
  private static final Pattern CSV_NAME = Pattern.compile("(?is).*\\.csv");
  private static final Pattern GRAPH_NAME =
      Pattern.compile("(?is).*\\.([ct]sv|xlsx|graphml|gexf|gml|dot|gv|net|mtx|edgelist)");

  /** A spreadsheet would take such an id for a formula. */
  private static final Pattern FORMULA = Pattern.compile("(?s)[-+=@].*");

  private final TextFile file;
  private final Scenario scenario;
  private final boolean bare;

  public ScenarioSource(Path path, long seed, Consumer<String> warnings) {
    file = ScenarioReader.text(path, warnings);
    scenario = ScenarioReader.read(file, seed);
    bare = ScenarioReader.document(file).isEmpty();
  }

  public Scenario scenario() {
    return scenario;
  }

  /** The same text with another seed and other values, and no warning again. For any thread. */
  public Scenario scenario(long seed, List<Setting> settings) {
    return ScenarioReader.read(
        new TextFile(file.name(), file.text(), warning -> {}), seed, settings);
  }

  /** Refuses a name that promises a format which cannot hold this scenario. */
  public void requireFit(Path out) {
    if (GRAPH_NAME.matcher(out.toString()).matches() && !isTable(out)) {
      throw new InputException(
          new Place(out.toString(), 0),
          "this kind of file cannot hold the scenario",
          "end the name in .yaml or .json");
    }
  }

  private boolean isTable(Path out) {
    return bare
        && CSV_NAME.matcher(out.toString()).matches()
        && scenario.robots().stream().noneMatch(robot -> FORMULA.matcher(robot.id()).matches());
  }

  /** The text for a file of this name, given the same scenario with other weights. */
  public String textOf(Scenario reweighted, Path out) {
    if (isTable(out)) {
      return table(reweighted);
    }
    String yaml = bare ? WeightEdits.bare(reweighted) : edited(reweighted);
    return JSON_NAME.matcher(out.toString()).matches()
        ? Yaml.asJson(new TextFile(file.name(), yaml, file.warnings()))
        : yaml;
  }

  private String edited(Scenario reweighted) {
    String edited = WeightEdits.apply(file, reweighted);
    if (readsAs(edited, reweighted)) {
      return edited;
    }
    file.warn(
        scenario.place("edges"),
        "aliases tie the edges to other keys, so the scenario is written anew, without its comments");
    return ScenarioWriter.write(reweighted);
  }

  /** A random decoder is drawn to suit its weight, so the edges' decoders are left out of this. */
  private boolean readsAs(String text, Scenario wanted) {
    try {
      Scenario read = ScenarioReader.read(file.name(), text, scenario.seed());
      return rows(read).equals(rows(wanted))
          && ScenarioWriter.write(read.with(wanted.edges(), read.attacks()))
              .equals(ScenarioWriter.write(wanted));
    } catch (InputException broken) {
      return false;
    }
  }

  private static String table(Scenario scenario) {
    return "source,target,weight\n" + String.join("\n", rows(scenario)) + "\n";
  }

  private static List<String> rows(Scenario scenario) {
    return IntStream.range(0, scenario.edges().size())
        .mapToObj(
            edge ->
                CSVFormat.RFC4180.format(
                    scenario.between(edge).get(0),
                    scenario.between(edge).get(1),
                    Numerals.show(scenario.edges().get(edge).weight())))
        .toList();
  }
}
