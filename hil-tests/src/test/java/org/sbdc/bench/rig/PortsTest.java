package org.sbdc.bench.rig;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.ArgumentMatchers.argThat;
import static org.mockito.Mockito.clearInvocations;
import static org.mockito.Mockito.doAnswer;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.never;
import static org.mockito.Mockito.times;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.when;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.sbdc.bench.body.World;
import org.sbdc.board.ports.Actuator;
import org.sbdc.board.ports.Sensor;
import org.sbdc.core.body.Readings;
import org.sbdc.station.fleet.Fleets;

/** The firmware between ports that Mockito stands in for. */
class PortsTest {
  private final World world = mock(World.class);
  private final Sensor[] sensors = new Sensor[5];
  private final Actuator[] actuators = new Actuator[5];

  private Trial sensing(double... values) {
    for (int robot = 0; robot < 5; robot++) {
      double value = values[robot];
      sensors[robot] = mock(Sensor.class);
      actuators[robot] = mock(Actuator.class);
      doAnswer(
              call -> {
                Readings readings = call.getArgument(0);
                readings.signal[0] = value;
                readings.signalValid = !Double.isNaN(value);
                return null;
              })
          .when(sensors[robot])
          .read(any());
      when(world.sensor(robot)).thenReturn(sensors[robot]);
      when(world.actuator(robot)).thenReturn(actuators[robot]);
    }
    return new Trial(
            Fleets.ephemeral(FiveRobots.with(), "memory"),
            world,
            CustomParts.NONE,
            Optional.empty())
        .start();
  }

  @Test
  void swarmAveragesWhatItsSensorsReadAndFallsBackOnAFailedOne() {
    sensing(10, 20, 30, 40, Double.NaN).runTo(200).assertAllAt((100 - 4.3) / 5);
  }

  @Test
  void eachRoundReadsOnceAndActsOnceAndAveragingNeverDrives() {
    Trial trial = sensing(1, 2, 3, 4, 5);
    verify(actuators[0]).apply(argThat(first -> !first.motorsEnabled));
    trial.runTo(0);
    clearInvocations(sensors[0], actuators[0]);
    trial.runTo(30);
    verify(sensors[0], times(30)).read(any());
    verify(actuators[0], times(30)).apply(any());
    verify(actuators[0], never()).apply(argThat(actuation -> actuation.motorsEnabled));
  }

  @Test
  void rebootWithAChangedSensorIsReportedAsInexact() {
    Trial trial = sensing(1, 2, 3, 4, 5).runTo(5);
    trial.rig.boot(2);
    assertThat(trial.runTo(50).alertNames()).contains("average_inexact 3");
  }
}
