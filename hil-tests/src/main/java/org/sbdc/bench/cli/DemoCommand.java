package org.sbdc.bench.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.sbdc.bench.brokers.EmbeddedBroker;
import org.sbdc.bench.rig.Bench;
import org.sbdc.bench.rig.BenchOptions;
import org.sbdc.bench.rig.Observer;
import org.sbdc.station.cli.Json;
import org.sbdc.station.cli.RunException;
import org.sbdc.station.report.Report;
import org.sbdc.station.report.RunFolder;
import org.sbdc.station.results.ResultJson;
import org.sbdc.station.results.ResultText;
import org.sbdc.station.results.RunResult;
import org.sbdc.station.scenario.ScenarioReader;
import org.sbdc.station.scenario.Verdict;
import org.sbdc.station.theory.Prediction;
import org.sbdc.station.theory.Theory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code sbdc demo}. */
@Command(
    name = "demo",
    description = "Attack a few simulated swarms, and compare what happens with the theory.")
final class DemoCommand implements Callable<Integer> {
  private static final int COLUMNS = 80;

  @Spec private CommandSpec spec;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description =
          "Where to write the report and each run's scenario (default: a temporary folder).")
  private @Nullable Path out;

  @Option(names = "--json", description = "Print the results as one JSON object.")
  private boolean json;

  @Override
  public Integer call() {
    PrintWriter story = json ? spec.commandLine().getErr() : spec.commandLine().getOut();
    List<Report.Act> acts = new ArrayList<>();
    RunFolder folder;
    try (EmbeddedBroker broker = EmbeddedBroker.start()) {
      folder =
          RunFolder.create(
              out == null ? Files.createTempDirectory("sbdc-demo-") : out.toAbsolutePath());
      paragraph(
          story,
          "",
          "Five robots run the real firmware over MQTT, to agree on the average of their starts; in the last act, four drive. Each act sets the theory's prediction beside what happens.");
      for (DemoAct act : DemoAct.ALL) {
        story.printf("%n%d. %s%n", acts.size() + 1, act.title());
        Path file = Files.writeString(folder.path().resolve(act.name() + ".yaml"), act.text());
        RunResult result = play(act, Theory.of(ScenarioReader.read(file, 1)), broker.url(), story);
        acts.add(
            new Report.Act(
                act.title(), result, "sbdc bench " + file.getFileName(), act.story(), ""));
      }
      Report.write(acts, folder.report());
    } catch (IOException e) {
      throw new RunException("the demo could not run: " + e.getMessage(), e);
    }
    story.printf(
        "%nEach act's scenario is beside the report: change one, and run 'sbdc bench'.%nReport: %s%n",
        folder.report());
    if (json) {
      Json.print(
          spec.commandLine().getOut(),
          Map.of(
              "report",
              folder.report(),
              "acts",
              acts.stream().map(act -> ResultJson.of(act.result())).toList()));
    }
    List<RunResult> unmet =
        acts.stream().map(Report.Act::result).filter(result -> !result.meetsExpectation()).toList();
    unmet.forEach(
        result -> spec.commandLine().getErr().println("sbdc: " + ResultText.unmet(result)));
    return unmet.isEmpty() ? 0 : 1;
  }

  private static RunResult play(DemoAct act, Theory theory, String broker, PrintWriter story) {
    paragraph(story, "   ", act.story());
    Prediction prediction = theory.prediction();
    paragraph(
        story,
        "   predicted  ",
        prediction.verdict().map(verdict -> ResultText.word(verdict) + ". ").orElse("")
            + prediction.reason());
    RunResult result = Bench.run(theory, BenchOptions.on(broker), Observer.NONE);
    paragraph(story, "   outcome    ", outcome(result));
    return result;
  }

  private static String outcome(RunResult result) {
    StringBuilder text =
        new StringBuilder(
            ResultText.word(result.verdict()) + " after " + result.rounds() + " rounds");
    if (result.scenario().task().motion().isPresent()) {
      text.append(String.format(Locale.ROOT, ", within %.3f m of the shape", result.spread()));
    } else if (result.verdict() == Verdict.CONSENSUS) {
      boolean right = result.distanceFromGoal() <= result.scenario().tolerance();
      text.append(
          String.format(
              Locale.ROOT,
              ", at %.2f: %s true average%s",
              result.states()[0][0],
              right ? "the" : "NOT the",
              result.audit().revoked().isEmpty() ? "" : " of the rest"));
    }
    text.append('.');
    if (!result.alerts().isEmpty()) {
      text.append(" Alerts: ")
          .append(
              String.join(
                  ", ", result.alerts().stream().map(alert -> alert.kind()).distinct().toList()))
          .append('.');
    }
    if (result.counters().rejected() > 0) {
      text.append(" The robots rejected ")
          .append(result.counters().rejected())
          .append(" messages.");
    }
    return text.toString();
  }

  private static void paragraph(PrintWriter story, String margin, String text) {
    StringBuilder line = new StringBuilder(margin);
    for (String word : text.split(" ", -1)) {
      if (line.length() + word.length() > COLUMNS) {
        story.println(line.toString().stripTrailing());
        line = new StringBuilder(" ".repeat(margin.length()));
      }
      line.append(word).append(' ');
    }
    story.println(line.toString().stripTrailing());
  }
}
