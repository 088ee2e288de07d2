package org.sbdc.station.scenario;

import java.util.List;
import java.util.Optional;
import org.sbdc.core.Internal;
import org.sbdc.station.input.Place;

/** A task, with the settings that only it has. */
public interface TaskSpec {
  /** Its name in a scenario and in a bundle. */
  String name();

  /** The estimator's gains, for a task that has them. */
  static Optional<Gains> gainsOf(TaskSpec task) {
    return task.estimatorGains();
  }

  /** The gains that travel in place of the edges' weights, in a task that runs the PI estimator. */
  @Internal
  default Optional<Gains> estimatorGains() {
    return Optional.empty();
  }

  /** The same task with other {@link #estimatorGains}. */
  @Internal
  default TaskSpec withGains(Gains other) {
    return this;
  }

  /** The id of the robot that takes no step, in a task that has one. */
  @Internal
  default Optional<String> leader() {
    return Optional.empty();
  }

  /** The floor and its limits, in a task whose robots drive. */
  @Internal
  default Optional<Motion> motion() {
    return Optional.empty();
  }

  /**
   * Whether the offsets give only the edges' lengths, so that the shape may end turned or mirrored.
   */
  @Internal
  default boolean keepsLengths() {
    return false;
  }

  /** Agree on the average of the starts. */
  record Average() implements TaskSpec {
    @Override
    public String name() {
      return "average";
    }
  }

  /** Listen only to neighbours within radius·decay^k. */
  record Opinion(double radius, double decay) implements TaskSpec {
    @Override
    public String name() {
      return "opinion";
    }
  }

  /** Track the mean of the robots' signals. */
  record Estimate(Gains gains) implements TaskSpec {
    @Override
    public String name() {
      return "estimate";
    }

    @Override
    public Optional<Gains> estimatorGains() {
      return Optional.of(gains);
    }

    @Override
    public TaskSpec withGains(Gains other) {
      return new Estimate(other);
    }
  }

  /** Estimate λ₂ by power iteration. */
  record Connectivity(Gains gains, double k1, double k2, double k3) implements TaskSpec {
    @Override
    public String name() {
      return "connectivity";
    }

    @Override
    public Optional<Gains> estimatorGains() {
      return Optional.of(gains);
    }

    @Override
    public TaskSpec withGains(Gains other) {
      return new Connectivity(other, k1, k2, k3);
    }
  }

  /**
   * Drive into a formation, or to a rendezvous.
   *
   * @param fixes whether the robots get outside fixes
   * @param leader the id of the robot that a formation follows
   */
  record Motion(
      boolean formation,
      double keepOutMetres,
      double maxSpeedMetresPerSecond,
      Optional<Fence> fence,
      boolean fixes,
      Optional<String> leader,
      List<Obstacle> obstacles)
      implements TaskSpec {
    /** With no obstacles. */
    public Motion(
        boolean formation,
        double keepOutMetres,
        double maxSpeedMetresPerSecond,
        Optional<Fence> fence,
        boolean fixes,
        Optional<String> leader) {
      this(formation, keepOutMetres, maxSpeedMetresPerSecond, fence, fixes, leader, List.of());
    }

    /** With no leader. */
    public Motion(
        boolean formation,
        double keepOutMetres,
        double maxSpeedMetresPerSecond,
        Optional<Fence> fence,
        boolean fixes) {
      this(formation, keepOutMetres, maxSpeedMetresPerSecond, fence, fixes, Optional.empty());
    }

    @Override
    public String name() {
      return formation ? "formation" : "rendezvous";
    }

    @Override
    public Optional<Motion> motion() {
      return Optional.of(this);
    }
  }

  /** The rectangle that robots must stay inside, in metres. */
  record Fence(double minX, double maxX, double minY, double maxY) {}

  /** A disc on the floor that robots keep out of, in metres. */
  @Internal
  record Obstacle(double x, double y, double radiusMetres) {
    /** How far outside the disc a point is; negative inside. */
    public double metresFromRim(double pointX, double pointY) {
      return Math.hypot(pointX - x, pointY - y) - radiusMetres;
    }
  }

  /** The PI estimator's gains. */
  record Gains(Gain alpha, Gain kp, Gain ki) {}

  /** One of those gains, and how it travels. */
  record Gain(double value, Coding coding, Place place) {}
}
