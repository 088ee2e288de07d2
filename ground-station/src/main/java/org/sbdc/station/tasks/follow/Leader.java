package org.sbdc.station.tasks.follow;

import java.util.Arrays;
import java.util.OptionalInt;
import org.sbdc.core.tasks.Settings;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.scenario.Signal;
import org.sbdc.station.theory.Dynamics;
import org.sbdc.station.theory.Links;
import org.sbdc.station.theory.Model;
import org.sbdc.station.theory.RobotSettings;
import org.sbdc.station.theory.Signals;

/**
 * Gives the leader's signal to its bundle and to the model.
 *
 * @param index empty for what is left of a swarm without its leader
 */
record Leader(Scenario scenario, OptionalInt index, Signals signal)
    implements RobotSettings, Dynamics {
  /** The leader carries its signal, so that it is the same on the bench and on the floor. */
  @Override
  public Settings addTo(int robot, Settings common) {
    if (robot != index.orElse(-1)) {
      return common;
    }
    Signal own = scenario.robots().get(robot).signal().orElseGet(Signal.Measured::new);
    Signal.Sine sine = own instanceof Signal.Sine given ? given : new Signal.Sine(0, 1, 0);
    double[] times = Signals.jumps(own).stream().mapToDouble(time -> time).toArray();
    return common
        .with("leads")
        .with("rate_hz", scenario.rateHz())
        .with("amplitude", sine.amplitude())
        .with("rad_per_s", 2 * Math.PI / sine.periodSeconds())
        .with("phase_rad", Math.toRadians(sine.phaseDegrees()))
        .with("times_s", times)
        .with("values", Arrays.stream(times).map(time -> own.at(time, 0)).toArray());
  }

  @Override
  public double[][] start(double[][] written) {
    return new Signals(scenario.robots(), scenario.rateHz()).at(0);
  }

  @Override
  public Model model(double[][] start) {
    return new FollowModel(new Links(scenario), start, index.orElseThrow(), signal);
  }

  @Override
  public boolean knowsInputs() {
    return signal.areKnown();
  }
}
