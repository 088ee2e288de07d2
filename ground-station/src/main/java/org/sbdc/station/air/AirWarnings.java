package org.sbdc.station.air;

import java.util.Optional;
import org.sbdc.core.Internal;
import org.sbdc.station.input.InputException;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.theory.Figures;
import org.sbdc.station.theory.Theory;

/** What a user should know of the channel before a run. */
@Internal
public final class AirWarnings {
  /** Past this share of a channel's time, traffic that cannot slow down builds a queue. */
  private static final double BUSY = 0.75;

  private static final int ROUNDS_IN_A_PATIENCE = 4;
  private static final String RELIEF = "use fewer robots or edges, or more access points";

  private final AirForecast air;
  private final Scenario scenario;

  public AirWarnings(Theory theory) {
    air = new AirForecast(theory);
    scenario = theory.scenario();
  }

  /** Refuses a scenario whose channel could not even gather its robots. */
  public void requireRoomForLeases() {
    if (air.idleLoad() >= 1) {
      throw new InputException(
          scenario.place("network"),
          noRoomForLeases(),
          "raise mbit_s, lower packet_us, or use fewer robots");
    }
  }

  /** For a run on the bench, which has no channel but the scenario's. */
  public Optional<String> onTheBench() {
    return isGiven() ? ofBreaking() : Optional.empty();
  }

  /** For a run in the field: what can break it. */
  public Optional<String> ofBreaking() {
    if (air.idleLoad() >= 1) {
      return Optional.of(noRoomForLeases() + ". Fix: " + RELIEF + ".");
    }
    if (!scenario.waits()) {
      return isGiven() || air.fullLoad() > BUSY ? Optional.of(skipping()) : Optional.empty();
    }
    double leastLoad = air.idleLoad() + air.queueSeconds();
    if (leastLoad > BUSY) {
      return Optional.of(
          "%s is too slow for the leases: with one round a second they need %s of its time, so robots may lose each other and their motors may stop. Fix: %s."
              .formatted(air.where(), percent(leastLoad), RELIEF));
    }
    double leastPatience = ROUNDS_IN_A_PATIENCE / air.capacity();
    if (air.fullLoad() > 1 && scenario.options().waiting().patienceSeconds() < leastPatience) {
      return Optional.of(
          "a round takes %s s on %s, so robots may go on without a neighbour whose frame only queues. Fix: raise patience_s to %s or more."
              .formatted(
                  Figures.of(1 / air.capacity(), 2),
                  air.where(),
                  Figures.of(Math.ceil(10 * leastPatience) / 10)));
    }
    return Optional.empty();
  }

  /** For a fleet that is being planned: also what would only slow it. */
  public Optional<String> ofCrowding() {
    return ofBreaking().or(() -> air.fullLoad() > 1 ? Optional.of(crowding()) : Optional.empty());
  }

  private String crowding() {
    return "these %d robots would crowd %s: expect %s rounds a second, where rate_hz asks for %s. The answer stays the same. For more speed, %s."
        .formatted(
            scenario.robots().size(),
            air.where(),
            Figures.of(air.roundsPerSecond(), 3),
            Figures.of(scenario.rateHz()),
            RELIEF);
  }

  private String skipping() {
    return "robots that skip late frames cannot slow down for a full channel: they lose terms, and their leases may lapse. These need %s of %s. Fix: write `late_frames: wait`."
        .formatted(percent(air.fullLoad()), air.where());
  }

  private String noRoomForLeases() {
    return "%s is too slow even for the leases: the statuses and leases of %d robots need %s of its time, before any round"
        .formatted(air.where(), scenario.robots().size(), percent(air.idleLoad()));
  }

  private boolean isGiven() {
    return scenario.options().channel().isPresent();
  }

  private static String percent(double share) {
    return Math.round(100 * share) + "%";
  }
}
