package org.sbdc.bench.replay;

import java.io.PrintWriter;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.sbdc.board.recording.Replayer;
import org.sbdc.core.Internal;
import org.sbdc.core.rounds.Outputs;
import org.sbdc.mqtt.frames.Telemetry;
import org.sbdc.station.recording.TimelineEntries;
import org.sbdc.station.timeline.Happening;

/**
 * The replay of a field run: first each robot's own recordings through the core, then the station's
 * against those steps.
 */
@Internal
public final class FieldReplay extends ReplaySummary {
  private final Map<String, ReportCheck> checks = new HashMap<>();
  private final Set<String> notCollected = new LinkedHashSet<>();
  private ReportCheck current = new ReportCheck();
  private List<String> ids = List.of();
  private long reports;
  private long unchecked;
  private long alerts;

  @Override
  public void began(int robot, String id, String task) {
    super.began(robot, id, task);
    current = checks.computeIfAbsent(id, unused -> new ReportCheck());
    current.beginFile();
  }

  @Override
  public void stepped(int robot, Outputs out) {
    super.stepped(robot, out);
    current.stepped(out);
  }

  @Override
  public void stationEntry(byte kind, int robot, ByteBuffer body) {
    TimelineEntries.roster(kind, body)
        .ifPresent(texts -> roster(texts.get(0), texts.subList(1, texts.size())));
    Happening happening = TimelineEntries.read(kind, robot, body).orElse(null);
    if (happening instanceof Happening.Reported report) {
      if (robot >= ids.size()) {
        throw new IllegalArgumentException("it names a robot that the run lacks");
      }
      report(robot, report.telemetry());
    } else if (happening instanceof Happening.Alerted) {
      alerts++;
    }
  }

  private void roster(String task, List<String> all) {
    if (ids.isEmpty()) {
      checks.values().forEach(ReportCheck::finishSteps);
    }
    ids = all;
    listed(task, all);
  }

  private void report(int robot, Telemetry telemetry) {
    String id = ids.get(robot);
    reports++;
    heard(id, telemetry.round(), telemetry.state());
    ReportCheck check = checks.get(id);
    if (check == null) {
      notCollected.add(id);
    }
    switch (check == null ? ReportCheck.Finding.UNKNOWN : check.check(telemetry)) {
      case DIFFERENT ->
          differed(id, telemetry.round(), new Replayer.Difference(REPORT, List.of(), List.of()));
      case UNKNOWN -> unchecked++;
      case SAME -> {}
    }
  }

  @Override
  boolean isChecked() {
    return notCollected.isEmpty() && super.isChecked();
  }

  @Override
  public Map<String, Object> json(Replayer.Ending ending) {
    Map<String, Object> json = super.json(ending);
    json.put("reports", reports);
    json.put("reports_checked", reports - unchecked);
    json.put("not_collected", List.copyOf(notCollected));
    return json;
  }

  @Override
  public void print(Replayer.Ending ending, PrintWriter out) {
    super.print(ending, out);
    out.printf(
        "%nThe station heard %d reports and gave %d alerts. The robots' recordings cover %d of the reports.%n",
        reports, alerts, reports - unchecked);
    if (!notCollected.isEmpty()) {
      out.printf(
          "To check %d of the robots, run: sbdc collect FLEET --out RUN%n", notCollected.size());
    }
  }
}
