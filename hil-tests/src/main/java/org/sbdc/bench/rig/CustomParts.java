package org.sbdc.bench.rig;

import org.sbdc.board.loop.Latches;
import org.sbdc.board.loop.Platform;
import org.sbdc.board.loop.Recorder;
import org.sbdc.core.Internal;
import org.sbdc.core.rounds.Task;
import org.sbdc.mqtt.link.Link;

/** Where a caller puts its own parts into a rig. Robots are the scenario's indices. */
public interface CustomParts {
  CustomParts NONE = new CustomParts() {};

  /** In place of a robot's index: the station. */
  int STATION = -1;

  /** Stands between the network and a robot or the station, anew at each boot. */
  default Link link(int node, Link link) {
    return link;
  }

  /** Called once for each robot; its latches outlast its reboots. */
  default Latches latches(int robot) {
    return Latches.inMemory();
  }

  /** Called at each boot. */
  default Recorder recorder(int robot) {
    return Recorder.NONE;
  }

  /** Called for each run, to give the robot another law of the same sizes. */
  @Internal
  default Task law(int robot, Task own) {
    return own;
  }

  /** Called at each boot, to give the robot another clock. */
  default Platform platform(int robot, Platform platform) {
    return platform;
  }
}
