package org.sbdc.bench.rig;

import org.sbdc.board.loop.Latches;
import org.sbdc.board.loop.Platform;
import org.sbdc.board.loop.Recorder;
import org.sbdc.mqtt.link.Link;

/**
 * The earlier name of {@link CustomParts}.
 *
 * @deprecated Implement {@link CustomParts}, which has the same methods.
 */
@Deprecated
public interface Fittings extends CustomParts {
  Fittings NONE = new Fittings() {};

  int STATION = CustomParts.STATION;

  @Override
  default Link link(int node, Link link) {
    return CustomParts.super.link(node, link);
  }

  @Override
  default Latches latches(int robot) {
    return CustomParts.super.latches(robot);
  }

  @Override
  default Recorder recorder(int robot) {
    return CustomParts.super.recorder(robot);
  }

  @Override
  default Platform platform(int robot, Platform platform) {
    return CustomParts.super.platform(robot, platform);
  }
}
