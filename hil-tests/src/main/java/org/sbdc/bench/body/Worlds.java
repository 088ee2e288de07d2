package org.sbdc.bench.body;

import java.util.Optional;
import java.util.function.LongSupplier;
import org.sbdc.mqtt.kinds.Laws;
import org.sbdc.mqtt.wiring.Wiring;
import org.sbdc.station.scenario.Scenario;

/** Picks the world that a scenario's task needs. */
public final class Worlds {
  /** How much of a robot's hardware is real. */
  public enum Hardware {
    /** The ports are mocked. */
    MODEL,
    /** The Pi4J drivers run on mocked pins and registers. */
    PINS
  }

  private Worlds() {}

  /** Builds a world on the bench's clock, which may be virtual. */
  public static World of(Scenario scenario, Hardware hardware, LongSupplier clock) {
    World plant = new StillWorld(scenario);
    Optional<Floor> floor = Optional.empty();
    if (scenario.task().motion().isPresent()) {
      floor = Optional.of(new Floor(scenario.robots(), scenario.seed()));
      plant = new MovingWorld(scenario, floor.get(), clock);
    } else if (maySetEfforts(scenario)) {
      floor = Optional.of(WheelsInTheAir.floor(scenario));
      plant = new WheelsInTheAir(plant, new MovingWorld(scenario, floor.get(), clock));
    }
    return hardware == Hardware.PINS ? new PinsWorld(scenario, plant, floor) : plant;
  }

  private static boolean maySetEfforts(Scenario scenario) {
    return Laws.TASKS.owner(scenario.task().name()).isPresent()
        && scenario.robots().stream()
            .anyMatch(robot -> Wiring.of(robot.hardware(), false).hasMotors());
  }
}
