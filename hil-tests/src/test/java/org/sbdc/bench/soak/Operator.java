package org.sbdc.bench.soak;

import static org.sbdc.bench.rig.CustomParts.STATION;

import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.sbdc.core.body.DriveState;
import org.sbdc.station.manager.CommandRefused;
import org.sbdc.station.manager.Controls;
import org.sbdc.station.manager.SwarmView;

/** Gives the station's commands, going only by what the station shows. */
final class Operator {
  int starts;
  int clears;

  private final Soak soak;

  Operator(Soak soak) {
    this.soak = soak;
  }

  /** Clears a stop, and starts a swarm that is waiting or whose motors are off. */
  void attend() {
    if (!soak.isOn(STATION)) {
      return;
    }
    SwarmView view = soak.manager().view();
    if (view.phase() == SwarmView.Phase.STOPPED) {
      clears++;
      soak.robots.forEach(robot -> robot.motors.forgetStop());
      command("clear", Controls::clear);
    }
    boolean standing =
        view.robots().stream()
            .flatMap(robot -> robot.telemetry().stream())
            .map(telemetry -> telemetry.actuation().state)
            .anyMatch(state -> state != DriveState.NO_MOTION && state != DriveState.DRIVING);
    if (standing || !soak.manager().run().started()) {
      starts++;
      command("start", Controls::start);
    }
  }

  void stop() {
    if (soak.isOn(STATION)) {
      command("stop", Controls::stop);
      soak.robots.forEach(robot -> robot.motors.expectStop());
    }
  }

  /** Something that must not change where the swarm ends up. */
  void meddle(SplittableRandom random) {
    int edge = random.nextInt(soak.scenario.edges().size());
    double weight = soak.scenario.edges().get(edge).weight() * random.nextDouble(0.7, 1);
    switch (soak.isOn(STATION) ? random.nextInt(6) : -1) {
      case 0 -> command("rekey", Controls::rekey);
      case 1 -> command("rebroadcast", Controls::rebroadcast);
      case 2 -> command("cut edge " + edge, controls -> controls.cut(edge));
      case 3 ->
          command("reweigh edge " + edge, controls -> controls.setWeights(Map.of(edge, weight)));
      case 4 -> newRun();
      case 5 -> goOn();
      default -> {}
    }
  }

  private void newRun() {
    // A station that could not store this may go back to the old run, which some have forgotten.
    if (!command("new run", Controls::newRun)) {
      soak.promise.allowInexact();
    }
  }

  void goOn() {
    if (soak.isOn(STATION) && command("go on without the missing", Controls::goOnWithoutMissing)) {
      soak.promise.allowInexact();
    }
  }

  private boolean command(String name, Consumer<Controls> command) {
    soak.log("operator: " + name);
    try {
      command.accept(soak.manager().controls());
      return true;
    } catch (CommandRefused e) {
      soak.log("refused: " + e.getMessage());
      return false;
    }
  }
}
