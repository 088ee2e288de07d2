package org.sbdc.station.scenario;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sbdc.station.input.InputException;
import org.sbdc.station.input.Place;
import org.sbdc.station.input.Value;
import org.sbdc.station.input.Words;
import org.sbdc.station.topology.Ids;
import org.sbdc.station.topology.Topology;

/** A scenario's robots, found by id. */
final class RobotIndex {
  private final List<Robot> robots;
  private final Map<String, Integer> indexById = new HashMap<>();

  RobotIndex(List<Robot> robots) {
    this.robots = List.copyOf(robots);
    Map<String, Robot> byBody = new HashMap<>();
    for (Robot robot : robots) {
      Integer earlier = indexById.putIfAbsent(Ids.key(robot.id()), indexById.size());
      if (earlier != null) {
        throw new InputException(
            robot.place(),
            "the robot "
                + Words.quote(robot.id())
                + " is repeated: it is also on line "
                + robots.get(earlier).place().line(),
            "give each robot its own id");
      }
      String body = robot.tracker().orElse(robot.id());
      Robot sharing = byBody.putIfAbsent(Ids.key(body), robot);
      if (sharing != null) {
        throw new InputException(
            robot.place(),
            "the robots %s and %s both follow the tracker's body %s"
                .formatted(Words.quote(sharing.id()), Words.quote(robot.id()), Words.quote(body)),
            "give each its own 'tracker'");
      }
    }
  }

  List<Robot> robots() {
    return robots;
  }

  int indexOf(String id, Place namedAt) {
    Integer index = indexById.get(Ids.key(id));
    if (index == null) {
      throw new InputException(
          namedAt,
          "unknown robot " + Words.quote(id),
          Words.nearest(id, robots.stream().map(Robot::id).toList())
                  .filter(near -> id.length() > 2 || near.equalsIgnoreCase(id))
                  .map(near -> "write " + Words.quote(near) + " if you meant that")
                  .orElse("correct the id")
              + ", or add the robot to the scenario");
    }
    return index;
  }

  /** The index of the edge whose two robots a value names, for the purpose given. */
  int edgeBetween(Value ends, Topology topology, String purpose) {
    List<String> ids = ends.pair("[1, 2]").stream().map(Value::text).toList();
    ids.forEach(id -> indexOf(id, ends.place()));
    return topology
        .find(ids.get(0), ids.get(1))
        .orElseThrow(
            () ->
                new InputException(
                    ends.place(),
                    "there is no edge between %s and %s %s"
                        .formatted(Words.quote(ids.get(0)), Words.quote(ids.get(1)), purpose),
                    "name two robots that 'edges' joins"));
  }
}
