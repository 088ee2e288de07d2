package org.sbdc.bench.replay;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sbdc.board.recording.Replayer;
import org.sbdc.core.Internal;
import org.sbdc.core.rounds.Outputs;
import org.sbdc.station.cli.Table;

/** What a replay came to, as text and as JSON. */
@Internal
public class ReplaySummary implements Replayer.Viewer {
  /** The part that differs where the station heard what no replayed step gave. */
  static final String REPORT = "report";

  private static final int ROBOTS_SHOWN = 20;

  private static final class Robot {
    final String id;
    double[] state = new double[0];
    long round;
    long starts;
    long lost;
    long alerts;

    Robot(String id) {
      this.id = id;
    }
  }

  private record First(long round, String robot, Replayer.Difference difference) {}

  private final Map<Integer, Robot> byNumber = new TreeMap<>();
  private final Map<String, Robot> onlyHeard = new LinkedHashMap<>();
  private String task = "";

  private final List<String> lacking = new ArrayList<>();
  private long steps;
  private long rounds;
  private long stepsThatDiffer;
  private long lastBitDifferences;
  private @Nullable First first;
  private Optional<String> lawChanged = Optional.empty();

  @Override
  public void lacks(String plugin) {
    lacking.add(plugin);
  }

  /** The plug-ins of the run that this replay did not have. */
  public List<String> lacking() {
    return lacking;
  }

  @Override
  public void began(int robot, String id, String itsTask) {
    byNumber.computeIfAbsent(robot, unused -> new Robot(id)).starts++;
    task = itsTask;
  }

  @Override
  public void stepped(int number, Outputs out) {
    Robot robot = robot(number);
    robot.state = Arrays.copyOf(out.state, out.state.length - out.details);
    robot.round = Math.max(0, out.round);
    robot.lost += out.lost;
    robot.alerts += out.alerts.count();
    rounds = Math.max(rounds, out.round);
    steps++;
  }

  /** Adds the robots of a station's recording that have not stepped. */
  void listed(String itsTask, List<String> ids) {
    task = itsTask;
    ids.forEach(id -> onlyHeard.putIfAbsent(id, new Robot(id)));
    byNumber.values().forEach(robot -> onlyHeard.remove(robot.id));
  }

  /** A report stands in for the step of a robot that has no recording. */
  void heard(String id, long round, double[] state) {
    Robot robot = onlyHeard.get(id);
    if (robot != null) {
      robot.round = round;
      robot.state = state;
    }
    rounds = Math.max(rounds, round);
  }

  @Override
  public void differed(int robot, long round, Replayer.Difference difference) {
    stepsThatDiffer++;
    differed(robot(robot).id, round, difference);
  }

  @Override
  public void differedInLastBits() {
    lastBitDifferences++;
  }

  void differed(String id, long round, Replayer.Difference difference) {
    // On the real clock, robots do not reach a round in the order that the file has them.
    if (first == null || round < first.round) {
      first = new First(round, id, difference);
    }
  }

  @Override
  public void lawChanged(String sentence) {
    lawChanged = Optional.of(sentence);
  }

  private Robot robot(int number) {
    return Objects.requireNonNull(byNumber.get(number));
  }

  private List<Robot> robots() {
    return Stream.concat(byNumber.values().stream(), onlyHeard.values().stream()).toList();
  }

  public boolean isEmpty() {
    return steps == 0 && onlyHeard.isEmpty();
  }

  /** Whether every robot went through the core. */
  boolean isChecked() {
    return steps > 0;
  }

  public boolean differs() {
    return first != null;
  }

  public Map<String, Object> json(Replayer.Ending ending) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put(
        "exact",
        Optional.of(!differs() && lastBitDifferences == 0).filter(exact -> !exact || isChecked()));
    json.put("first_difference", Optional.ofNullable(first).map(ReplaySummary::json));
    json.put("law_changed", lawChanged);
    json.put("ending", ending);
    json.put("task", task);
    json.put("rounds", rounds);
    json.put("steps", steps);
    json.put("steps_that_differ", stepsThatDiffer);
    json.put("last_bit_differences", lastBitDifferences);
    long lost = robots().stream().mapToLong(robot -> robot.lost).sum();
    json.put("lost", Optional.of(lost).filter(unused -> isChecked()));
    Map<String, double[]> states = new LinkedHashMap<>();
    robots().forEach(robot -> states.put(robot.id, robot.state));
    json.put("final", states);
    return json;
  }

  private static Map<String, Object> json(First first) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("round", first.round);
    json.put("robot", first.robot);
    json.put("part", first.difference.part());
    json.put("recorded", first.difference.recorded());
    json.put("replayed", first.difference.replayed());
    return json;
  }

  public void print(Replayer.Ending ending, PrintWriter out) {
    List<Robot> robots = robots();
    out.printf(
        "%s of %d %s, up to round %d of the task %s.%n",
        steps == 0 ? "Read the station's recording" : "Replayed " + steps + " steps",
        robots.size(),
        robots.size() == 1 ? "robot" : "robots",
        rounds,
        task);
    switch (ending) {
      case CUT ->
          out.println("The file breaks off there: it was cut short, or is still being written.");
      case STOPPED_EARLY ->
          out.println("The run went on, but the recorder had run out of space or time.");
      case WHOLE -> {}
    }
    if (first != null) {
      out.println(describe(first));
      lawChanged.ifPresent(out::println);
    } else if (lastBitDifferences > 0) {
      out.printf(
          "The same but for the last bits, in %d of the law's answers. That is rounding, as between two processors or two builds of numpy.%n",
          lastBitDifferences);
    } else if (isChecked()) {
      out.println("Exact: every output matches the recording to the bit.");
    }
    out.println();
    Table table = new Table("robot", "last round", "reboots", "lost", "alerts", "last state");
    for (Robot robot : robots.subList(0, Math.min(ROBOTS_SHOWN, robots.size()))) {
      if (robot.starts == 0) {
        table.row(robot.id, robot.round, "-", "-", "-", text(robot.state));
      } else {
        table.row(
            robot.id, robot.round, robot.starts - 1, robot.lost, robot.alerts, text(robot.state));
      }
    }
    table.print(out);
    if (robots.size() > ROBOTS_SHOWN) {
      out.printf("and %d more, which --json lists%n", robots.size() - ROBOTS_SHOWN);
    }
  }

  private String describe(First at) {
    Replayer.Difference difference = at.difference;
    if (difference.part().equals(REPORT)) {
      return "Differs: in round %d the station heard from robot %s what no step of its recording gives."
          .formatted(at.round, at.robot);
    }
    String where =
        "Differs: first in %s, at robot %s, and in %d steps in all.%n"
            .formatted(
                at.round < 0 ? "the warm-up" : "round " + at.round, at.robot, stepsThatDiffer);
    if (difference.part().equals("failure")) {
      return where + "  The law fails there in only one of the run and the replay.";
    }
    return where
        + (difference.recorded().isEmpty()
            ? "  Its state and motors match, but not its slots, gains or alerts."
            : "  recorded %s: %s%n  replayed %s: %s"
                .formatted(
                    difference.part(),
                    difference.recorded(),
                    difference.part(),
                    difference.replayed()));
  }

  private static String text(double[] state) {
    return String.join(" ", Arrays.stream(state).mapToObj(Table::number).toList());
  }
}
