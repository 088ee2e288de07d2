package org.sbdc.station.trial;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sbdc.core.Internal;
import org.sbdc.station.cli.Table;
import org.sbdc.station.input.Words;
import org.sbdc.station.report.RunFolder;
import org.sbdc.station.report.TrialsReport;
import org.sbdc.station.results.ResultJson;
import org.sbdc.station.results.RunResult;
import org.sbdc.station.scenario.Scenario;

/** The trials that {@code --trials} asks for, and the results of those that have been run. */
@Internal
public final class TrialSeries {
  /** A robot keeps the recordings of this many runs. */
  public static final int MOST = 100;

  private final int wanted;
  private final Optional<Path> out;
  private final String command;
  private final TrialsReport report;
  private final List<Map<String, Object>> finished = new ArrayList<>();
  private final List<Map<String, Object>> abandoned = new ArrayList<>();
  private final Table table = new Table("trial", "verdict", "rounds", "spread", "alerts", "folder");
  private Optional<RunResult> unmet = Optional.empty();

  /**
   * Begins with no trial done.
   *
   * @param command what repeats the whole series
   */
  public TrialSeries(Scenario scenario, int wanted, Optional<Path> out, String command) {
    this.wanted = wanted;
    this.out = out;
    this.command = command;
    report = new TrialsReport(scenario);
  }

  int wanted() {
    return wanted;
  }

  int done() {
    return finished.size();
  }

  boolean isComplete() {
    return done() == wanted;
  }

  void addFinished(RunResult result, Optional<RunFolder> folder) {
    finished.add(keep(Integer.toString(done() + 1), result, folder));
    if (unmet.isEmpty() && !result.meetsExpectation()) {
      unmet = Optional.of(result);
    }
    if (out.isPresent() && result.trajectory().filter(kept -> !kept.isEmpty()).isPresent()) {
      report.add(result, folder.map(own -> out.get().relativize(own.path()).toString()).orElse(""));
      report.write(out.get(), wanted, command);
    }
  }

  /** Takes a run that was cut short, and does not count. */
  void addAbandoned(RunResult result, Optional<RunFolder> folder) {
    abandoned.add(keep("-", result, folder));
  }

  private Map<String, Object> keep(String trial, RunResult result, Optional<RunFolder> folder) {
    String path = folder.map(own -> own.path().toString()).orElse("");
    long alerts = result.alerts().size() + result.alertsDropped();
    table.row(
        trial,
        Words.lower(result.verdict().name()),
        result.rounds(),
        result.spread(),
        alerts,
        path);
    Map<String, Object> json = ResultJson.of(result);
    json.put("folder", folder.map(RunFolder::path));
    return json;
  }

  /** The first trial whose verdict is not the one that the scenario expects. */
  public Optional<RunResult> firstUnmet() {
    return unmet;
  }

  public Map<String, Object> json() {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("trials", wanted);
    json.put("runs", finished);
    json.put("abandoned", abandoned);
    return json;
  }

  public void print(PrintWriter text) {
    text.printf("%d of %d trials are finished.%n%n", done(), wanted);
    table.print(text);
    if (done() > 0) {
      out.ifPresent(top -> text.printf("%nReport: %s%n", top.resolve(TrialsReport.FILE)));
    }
  }
}
