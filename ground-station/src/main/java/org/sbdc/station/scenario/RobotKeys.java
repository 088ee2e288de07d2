package org.sbdc.station.scenario;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import org.sbdc.station.formats.RobotTable;
import org.sbdc.station.input.Fields;
import org.sbdc.station.input.InputException;
import org.sbdc.station.input.Place;
import org.sbdc.station.input.TextFile;
import org.sbdc.station.input.Value;
import org.sbdc.station.input.Words;
import org.sbdc.station.topology.Ids;
import org.sbdc.station.topology.Topology;

/** A scenario's robots: those that it lists, or else those that its edges name. */
final class RobotKeys {
  static final List<String> KEYS =
      List.of(
          "id",
          "start",
          "offset",
          "heading_deg",
          "signal",
          "host",
          "chassis",
          "tracker",
          Params.KEY);

  private static final int TABLE_MEBIBYTES = 16;

  private final TaskSpec task;
  private final TaskKeys<TaskSpec> kind;
  private final SignalKeys signals;
  private final ChassisKeys chassis;
  private final SplittableRandom forStarts;
  private final Map<String, Map<String, Object>> params = new HashMap<>();
  private final Set<String> withOffset = new HashSet<>();
  private final Optional<RobotIndex> listed;
  private boolean drawn;

  RobotKeys(TextFile file, Fields top, TaskSpec task, SplittableRandom forStarts) {
    this.forStarts = forStarts;
    this.task = task;
    this.kind = KnownTasks.of(task);
    this.signals = new SignalKeys(file);
    this.chassis = new ChassisKeys(file, task).with(top.get("chassis"));
    this.listed = top.get("robots").map(robots -> listed(robots, file)).map(this::started);
  }

  /** The robots that the scenario lists, with their starts; none if it has no list. */
  List<Robot> listed() {
    return listed.map(RobotIndex::robots).orElse(List.of());
  }

  /** The params of the robots that have their own, by id. */
  Map<String, Map<String, Object>> params() {
    return Map.copyOf(params);
  }

  Set<String> withOffset() {
    return Set.copyOf(withOffset);
  }

  RobotIndex roster(Topology topology) {
    return listed.orElseGet(() -> started(namedBy(topology)));
  }

  /** Whether the roster has starts from the seed, since the file gives none. */
  boolean haveDrawnStarts() {
    return drawn;
  }

  private RobotIndex started(List<Robot> robots) {
    drawn = robots.stream().allMatch(robot -> robot.start().isEmpty());
    List<List<Double>> starts =
        drawn
            ? kind.drawStarts(task, robots.size(), forStarts)
            : robots.stream().map(Robot::start).toList();
    List<Robot> complete = new ArrayList<>();
    for (Robot robot : robots) {
      complete.add(started(robot, starts.get(complete.size()), starts.get(0).size()));
    }
    return new RobotIndex(complete);
  }

  private Robot started(Robot robot, List<Double> start, int dimensions) {
    String name = "robot " + Words.quote(robot.id());
    if (start.isEmpty()) {
      throw new InputException(
          robot.place(),
          name
              + " has no 'start', though others have"
              + (kind.hasSignals() ? " one or a signal" : ""),
          "give every robot one, or none");
    }
    if (start.size() != dimensions) {
      throw new InputException(
          robot.place(),
          "mixed dimensions: the start of %s has %d, and the first robot's has %d"
              .formatted(name, start.size(), dimensions),
          "give every start the same number of coordinates");
    }
    if (robot.offset().isEmpty()
        && kind.robotKeys().contains("offset")
        && !(task instanceof LawSpec)) {
      throw new InputException(
          robot.place(),
          name + " has no 'offset', its place in the formation",
          "list every robot under 'robots' with offset: [x, y], in metres");
    }
    List<Double> offset =
        robot.offset().isEmpty() ? Collections.nCopies(dimensions, 0.0) : robot.offset();
    return new Robot(
        robot.id(),
        start,
        offset,
        robot.headingDegrees(),
        robot.signal(),
        robot.host(),
        robot.hardware(),
        robot.place(),
        robot.tracker(),
        robot.mount());
  }

  /** Numbered robots go in rising order, so that their starts do not depend on the edges' order. */
  private List<Robot> namedBy(Topology topology) {
    List<Topology.Vertex> vertices = new ArrayList<>(topology.vertices());
    if (vertices.stream().allMatch(vertex -> vertex.id().chars().allMatch(Character::isDigit))) {
      Comparator<String> byValue = Comparator.comparingInt(String::length).thenComparing(id -> id);
      vertices.sort(Comparator.comparing(Topology.Vertex::id, byValue));
    }
    return vertices.stream().map(vertex -> bare(vertex.id(), vertex.place())).toList();
  }

  private List<Robot> listed(Value robots, TextFile scenario) {
    // No swarm has a single robot, so a lone key 'file' is never an id.
    Optional<Value> table = robots.peek("file").filter(name -> robots.keyed().size() == 1);
    List<Robot> listed;
    if (table.isPresent()) {
      listed =
          RobotTable.read(scenario.sibling(table.get(), TABLE_MEBIBYTES)).stream()
              .map(this::item)
              .toList();
    } else if (robots.isMapping()) {
      listed =
          robots.keyed().stream().map(entry -> keyed(entry.getKey(), entry.getValue())).toList();
    } else {
      listed = robots.list().stream().map(this::item).toList();
    }
    int count = listed.size();
    if (count < 2 || count > Topology.MAX_ROBOTS) {
      throw robots.error(
          "lists " + count + ", outside the limits of 2 to " + Topology.MAX_ROBOTS + " robots",
          "list every robot that the edges name, or leave 'robots' out");
    }
    return listed;
  }

  private Robot item(Value item) {
    if (!item.isMapping()) {
      return bare(item.text(), item.place());
    }
    Fields keys = item.fields(KEYS);
    return described(keys.require("id", "1").text(), keys);
  }

  /** In a mapping by id, a robot is its keys, only its start, or nothing. */
  private Robot keyed(Value id, Value robot) {
    if (robot.isNull()) {
      return bare(id.text(), id.place());
    }
    Fields keys = robot.fieldsOr("start", KEYS);
    Optional<Value> other = keys.get("id").filter(again -> !again.text().equals(id.text()));
    if (other.isPresent()) {
      throw other.get().mustBe(Words.quote(id.text()) + ", the robot's key", "remove it");
    }
    return described(id.text(), keys);
  }

  private Robot bare(String id, Place place) {
    return new Robot(
        Ids.checked(id, place),
        List.of(),
        List.of(),
        0,
        Optional.empty(),
        Optional.empty(),
        chassis.checked(place),
        place);
  }

  private Robot described(String id, Fields keys) {
    KnownTasks.forbidOthers(kind, keys, TaskKeys::robotKeys);
    Optional<Signal> signal = keys.get("signal").map(signals::read);
    String checked = Ids.checked(id, keys.place());
    keys.get(Params.KEY).ifPresent(own -> params.put(checked, Params.read(own, task)));
    keys.get("offset").ifPresent(offset -> withOffset.add(checked));
    return new Robot(
        checked,
        keys.get("start").map(this::start).orElse(signal.isPresent() ? List.of(0.0) : List.of()),
        keys.get("offset").map(Value::point).orElse(List.of()),
        keys.get("heading_deg").map(Value::number).orElse(0.0),
        signal,
        keys.get("host").map(RobotKeys::host),
        chassis.with(keys.get("chassis")).checked(keys.place()),
        keys.place(),
        keys.get("tracker").flatMap(TrackerKeys::body),
        keys.get("tracker").map(TrackerKeys::mount).orElse(BodyMount.ON_THE_AXLE));
  }

  private List<Double> start(Value start) {
    if (task.motion().isPresent()) {
      return start.point();
    }
    List<Value> numbers = start.isList() ? start.list() : List.of(start);
    int most = kind.mostDimensions();
    if (numbers.isEmpty() || numbers.size() > most) {
      throw start.error(
          "has %d dimensions, and the limit for the task %s is %d"
              .formatted(numbers.size(), task.name(), most),
          most == 1 ? "give one number" : "give from 1 to " + most + " numbers");
    }
    return numbers.stream().map(Value::number).toList();
  }

  /** A host goes onto ssh's command line, where a leading dash would make it an option. */
  private static String host(Value host) {
    if (!host.text().matches("[\\w\\[][\\w.@:%/\\[\\]-]{0,254}")) {
      throw host.mustBe("a host name or address", "write it like pi@robot1.local or 192.168.1.20");
    }
    return host.text();
  }
}
