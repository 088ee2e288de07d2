package org.sbdc.station.commands;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sbdc.station.air.AirWarnings;
import org.sbdc.station.analysis.Analysis;
import org.sbdc.station.analysis.AnalysisJson;
import org.sbdc.station.analysis.AnalysisPage;
import org.sbdc.station.analysis.AnalysisText;
import org.sbdc.station.analysis.WorstSet;
import org.sbdc.station.chassis.SafetyWarnings;
import org.sbdc.station.cli.Json;
import org.sbdc.station.cli.ScenarioFile;
import org.sbdc.station.input.Place;
import org.sbdc.station.margins.WorstEdges;
import org.sbdc.station.report.PlotPage;
import org.sbdc.station.report.RunFolder;
import org.sbdc.station.theory.Theory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "analyze",
    description = "Show how much tampering each edge survives, and what each attack will do.")
final class AnalyzeCommand implements Runnable {
  @Spec private CommandSpec command;
  @Mixin private ScenarioFile file;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description =
          "Write report.html here, with plots of how the margins depend on the decoder and the step size.")
  private @Nullable Path out;

  @Option(
      names = "--worst",
      paramLabel = "K",
      description = "Also find the K edges on which a joint attack needs the least tampering.")
  private @Nullable Integer worstCount;

  @Option(names = "--json", description = "Print one JSON object, with every edge.")
  private boolean json;

  @Override
  public void run() {
    Theory theory = Theory.of(file.load());
    if (worstCount != null) {
      WorstEdges.requireFit(worstCount, theory.scenario().edges().size(), new Place("--worst", 0));
    }
    theory.check();
    Stream.concat(SafetyWarnings.of(theory).stream(), new AirWarnings(theory).onTheBench().stream())
        .forEach(words -> command.commandLine().getErr().println("sbdc: warning: " + words));
    Analysis analysis = Analysis.of(theory);
    Optional<Path> report = Optional.ofNullable(out).map(RunFolder::create).map(RunFolder::report);
    Optional<WorstSet> worst =
        Optional.ofNullable(worstCount)
            .map(count -> new WorstSet(theory.scenario(), theory.worstEdges(count)));
    if (report.isPresent()) {
      PlotPage page = AnalysisPage.of(analysis);
      worst.ifPresent(set -> page.text(set.words()));
      page.write(report.get());
    }
    PrintWriter stdout = command.commandLine().getOut();
    if (json) {
      Map<String, Object> all = AnalysisJson.of(analysis);
      worst.ifPresent(set -> all.put("worst", set.json()));
      Json.print(stdout, all);
    } else {
      AnalysisText.print(analysis, stdout);
      worst.ifPresent(set -> stdout.printf("%n%s%n", set.words()));
      report.ifPresent(path -> stdout.printf("%nReport: %s%n", path));
    }
  }
}
