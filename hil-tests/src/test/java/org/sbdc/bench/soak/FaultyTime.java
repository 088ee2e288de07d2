package org.sbdc.bench.soak;

import java.util.Map;
import org.sbdc.bench.rig.Clockwork;
import org.sbdc.bench.rig.Lockstep;
import org.sbdc.board.loop.Latches;
import org.sbdc.board.loop.Platform;
import org.sbdc.board.loop.Recorder;
import org.sbdc.mqtt.timing.Node;
import org.sbdc.station.manager.Pace;
import org.sbdc.station.scenario.Scenario;

/**
 * Virtual time as the station's machine reads it. A node whose machine has stalled is not polled.
 *
 * @param machines by the names under which the rig has their nodes driven
 */
record FaultyTime(Lockstep lockstep, Machine station, Map<String, Machine> machines)
    implements Clockwork {
  @Override
  public long nanos() {
    return station.nanos();
  }

  @Override
  public Pace pace(Scenario scenario) {
    return Pace.real(scenario.rateHz(), scenario.robots().size());
  }

  @Override
  public Platform platform(Latches latches, Recorder recorder) {
    return lockstep.platform(latches, recorder);
  }

  @Override
  public Runnable drive(String name, Node node) {
    if (!machines.containsKey(name)) {
      return lockstep.drive(name, node);
    }
    Machine machine = machines.get(name);
    return lockstep.drive(
        name,
        new Node() {
          @Override
          public long poll() {
            long stall = machine.stallLeftNanos();
            // A little longer, so that a slow crystal has reached its deadline too.
            return stall > 0
                ? stall
                : (long) ((double) node.poll() * (1 + 2 * Machine.MOST_DRIFT)) + 2;
          }

          @Override
          public void onMail(Runnable wake) {
            node.onMail(wake);
          }
        });
  }

  @Override
  public void advance(Runnable first) {
    lockstep.advance(first);
  }

  @Override
  public void close() {}
}
