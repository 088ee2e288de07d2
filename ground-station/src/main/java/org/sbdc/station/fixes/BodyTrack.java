package org.sbdc.station.fixes;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.sbdc.station.chassis.Chassis;

/** The last seconds of one body in the tracker, back to its last jump, and how noisy it is. */
final class BodyTrack {
  private static final long KEPT_NANOS = 2_000_000_000L;
  private static final long LONGEST_GAP_NANOS = 500_000_000;
  private static final double JUMP_METRES = 0.08;
  private static final double JUMP_RADIANS = 0.6;

  /** The weight of each new sample of the noise. */
  private static final double NOISE_WEIGHT = 0.1;

  private static final double LEAST_NOISE_METRES = 0.002;

  /** A tracker that counts in radians is steadier than this while its robot stands. */
  private static final double MOST_JITTER_RADIANS = 0.3;

  private final Chassis chassis;
  private final List<Sighting> sightings = new ArrayList<>();
  private double squaredNoise;
  private double squaredJitterAsRadians;
  private boolean alwaysSmall = true;

  BodyTrack(Chassis chassis) {
    this.chassis = chassis;
  }

  /** Whether the heading's number, which was read as degrees, is within two turns as radians. */
  static boolean couldBeRadians(Sighting at) {
    return Math.abs(Math.toDegrees(at.heading())) <= 4 * Math.PI;
  }

  /**
   * Adds a sighting.
   *
   * @param standing whether the robot's wheels have been still since the last one
   * @return whether the body has moved or turned farther than its wheels could have taken it
   */
  boolean add(Sighting next, boolean standing) {
    Optional<Sighting> last = newest();
    boolean jumped = last.filter(before -> isJump(before, next, standing)).isPresent();
    boolean follows =
        last.filter(before -> next.nanos() - before.nanos() <= LONGEST_GAP_NANOS).isPresent();
    if (jumped || !follows) {
      sightings.clear();
    } else if (standing) {
      measureNoise(last.orElseThrow(), next);
    }
    alwaysSmall = (alwaysSmall || jumped) && couldBeRadians(next);
    sightings.add(next);
    sightings.removeIf(old -> next.nanos() - old.nanos() > KEPT_NANOS);
    return jumped;
  }

  private boolean isJump(Sighting before, Sighting next, boolean standing) {
    double seconds = Math.min(LONGEST_GAP_NANOS, Math.abs(next.nanos() - before.nanos())) / 1e9;
    double way = standing ? 0 : chassis.topSpeedMetresPerSecond() * seconds;
    return before.metresTo(next) > JUMP_METRES + way
        || Math.abs(Sighting.wrap(next.heading() - before.heading()))
            > JUMP_RADIANS + 2 * way / chassis.axleMetres();
  }

  /** The step between two noisy points has four times the variance of one coordinate. */
  private void measureNoise(Sighting before, Sighting next) {
    double step = before.metresTo(next);
    squaredNoise += NOISE_WEIGHT * (step * step / 4 - squaredNoise);
    double jitter = Sighting.wrap(next.asRadians().heading() - before.asRadians().heading());
    if (!Double.isNaN(jitter)) {
      squaredJitterAsRadians += NOISE_WEIGHT * (jitter * jitter - squaredJitterAsRadians);
    }
  }

  /** Keeps only the newest sighting. */
  void forgetWay() {
    sightings.subList(0, Math.max(0, sightings.size() - 1)).clear();
  }

  Optional<Sighting> newest() {
    return sightings.isEmpty()
        ? Optional.empty()
        : Optional.of(sightings.get(sightings.size() - 1));
  }

  /** The sightings since so long before the newest, oldest first. */
  List<Sighting> last(long spanNanos) {
    long until = newest().map(Sighting::nanos).orElse(0L);
    return sightings.stream().filter(at -> until - at.nanos() <= spanNanos).toList();
  }

  /** The standard deviation of each coordinate. */
  double noiseMetres() {
    return Math.max(LEAST_NOISE_METRES, Math.sqrt(squaredNoise));
  }

  /** Whether its headings have so far been small and steady numbers, as radians would be. */
  boolean looksLikeRadians() {
    return alwaysSmall && Math.sqrt(squaredJitterAsRadians) < MOST_JITTER_RADIANS;
  }
}
