package org.sbdc.station.air;

import java.util.Optional;
import org.sbdc.core.Internal;
import org.sbdc.core.rounds.StopRules;
import org.sbdc.mqtt.frames.Cadence;
import org.sbdc.station.input.InputException;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.theory.Figures;
import org.sbdc.station.theory.Theory;

/** What a user should know of the channel before a run. */
@Internal
public final class AirWarnings {
  /** Past this share of a channel's time, a burst makes frames miss their tick. */
  private static final double BUSY = 0.7;

  /** A lease lasts from the status that it answers until the next lease has come. */
  private static final double ROUND_TRIP_SECONDS =
      1e-9 * (double) (StopRules.LEASE_NANOS - Cadence.STATUS_NANOS - Cadence.STATUS_WAIT_NANOS);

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
    double roundTrip = 2 / air.capacity() + 2e-3 * scenario.options().delay().longestMillis();
    if (roundTrip <= ROUND_TRIP_SECONDS) {
      return Optional.empty();
    }
    return Optional.of(
        "%s is too slow for the leases: a status and its answer may queue for %s s, and a lease allows %s s. Motors would stop. Fix: %s."
            .formatted(
                air.where(), Figures.of(roundTrip, 3), Figures.of(ROUND_TRIP_SECONDS, 3), RELIEF));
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
