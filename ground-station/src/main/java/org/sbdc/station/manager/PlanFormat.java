package org.sbdc.station.manager;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sbdc.mqtt.bundle.BadFileException;
import org.sbdc.mqtt.bundle.CheckedText;
import org.sbdc.mqtt.frames.Run;
import org.sbdc.station.fleet.Fleet;
import org.sbdc.station.manager.SwarmState.Progress;
import org.sbdc.station.manager.SwarmState.Stops;
import org.sbdc.station.scenario.Objective;

/**
 * A {@link SwarmState} as the text of {@code plan.txt}. Version 2 adds the closed edges and the
 * robots that are left out. A state with neither is written as version 1, which every release
 * reads.
 */
final class PlanFormat {
  private static final String REVOKED = "revoked.";
  private static final String RUN_ID = "run.id";
  private static final String EVENTS_UNTIL = "run.events-until";
  private static final String UNSTARTED = "run.unstarted";
  private static final CheckedText.Kind KIND =
      new CheckedText.Kind(
          "plan",
          2,
          1 << 26,
          "restore it from a backup, or delete it and repeat any revocations, cuts and new weights");

  private final Fleet fleet;
  private final ObjectiveKeys standingKeys;
  private final ObjectiveKeys runKeys;

  /** A revoked robot that has left the scenario stays listed, or it could return with its keys. */
  private final Set<String> revokedEarlier = new TreeSet<>();

  PlanFormat(Fleet fleet) {
    this.fleet = fleet;
    standingKeys = new ObjectiveKeys(fleet, "");
    runKeys = new ObjectiveKeys(fleet, "run.");
  }

  SwarmState read(Path path) throws BadFileException {
    CheckedText text = CheckedText.read(KIND, path);
    text.keysUnder(REVOKED).forEach(number -> revokedEarlier.add(REVOKED + number));
    Objective standing = standingKeys.read(text);
    boolean inRun = text.has(RUN_ID);
    int robots = fleet.bundles().size();
    Plan plan =
        new Plan(
            fleet.scenario(),
            inRun ? runKeys.read(text) : standing,
            listed(text, robots, this::revokedKey),
            listed(text, robots, this::leftOutKey),
            listed(text, fleet.scenario().edges().size(), this::closedKey));
    Progress progress =
        inRun
            ? new Progress(
                text.get(RUN_ID, Long::parseLong),
                !text.has(UNSTARTED),
                text.get(EVENTS_UNTIL, Long::parseLong))
            : Progress.NONE;
    Stops stops = new Stops(text.get("stop", Long::parseLong), readIds(text, "cleared."));
    return new SwarmState(plan, standing, progress, stops, readIds(text, "ended."));
  }

  byte[] write(SwarmState state) {
    Plan plan = state.plan();
    Map<String, String> values = new LinkedHashMap<>();
    values.put("stop", Long.toString(state.stops().inForce()));
    writeIds(values, "cleared.", state.stops().cleared());
    writeIds(values, "ended.", state.endedRuns());
    Set<String> marks = new TreeSet<>(revokedEarlier);
    plan.revoked().forEach(robot -> marks.add(revokedKey(robot)));
    plan.leftOut().forEach(robot -> marks.add(leftOutKey(robot)));
    plan.closed().forEach(edge -> marks.add(closedKey(edge)));
    marks.forEach(key -> values.put(key, "yes"));
    standingKeys.write(state.standing(), values);
    if (needsItsRun(state)) {
      values.put(RUN_ID, Long.toString(state.progress().runId()));
      values.put(EVENTS_UNTIL, Long.toString(state.progress().eventsDoneUntil()));
      if (!state.progress().started()) {
        values.put(UNSTARTED, "yes");
      }
      runKeys.write(plan.objective(), values);
    }
    boolean plain = plan.leftOut().isEmpty() && plan.closed().isEmpty();
    return CheckedText.format(plain ? KIND.inVersion(1) : KIND, "Written by the station.", values);
  }

  /** The robots' reports tell a restarted station all about a run that nothing has changed. */
  private static boolean needsItsRun(SwarmState state) {
    long id = state.progress().runId();
    return !state.hasEnded(id)
        && (state.progress().eventsDoneUntil() >= 0
            || !state.plan().objective().equals(state.standing())
            || state.endedRuns().stream().anyMatch(ended -> Run.lineOf(ended) == Run.lineOf(id)));
  }

  private static Set<Integer> listed(CheckedText text, int count, IntFunction<String> key) {
    return IntStream.range(0, count)
        .filter(index -> text.has(key.apply(index)))
        .boxed()
        .collect(Collectors.toUnmodifiableSet());
  }

  private static List<Long> readIds(CheckedText text, String prefix) throws BadFileException {
    List<Long> ids = new ArrayList<>();
    for (String index : text.keysUnder(prefix)) {
      ids.add(text.get(prefix + index, Long::valueOf));
    }
    return List.copyOf(ids);
  }

  private static void writeIds(Map<String, String> values, String prefix, List<Long> ids) {
    for (int index = 0; index < ids.size(); index++) {
      values.put(prefix + index, ids.get(index).toString());
    }
  }

  private String revokedKey(int robot) {
    return REVOKED + fleet.bundles().get(robot).number();
  }

  private String leftOutKey(int robot) {
    return "left-out." + fleet.bundles().get(robot).number();
  }

  private String closedKey(int edge) {
    return "closed." + standingKeys.name(edge);
  }
}
