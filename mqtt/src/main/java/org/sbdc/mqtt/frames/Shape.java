package org.sbdc.mqtt.frames;

import org.sbdc.core.rounds.Task;

/**
 * The sizes that one robot's layouts depend on. Both it and the station get them from its bundle.
 */
public record Shape(int degree, int dimensions, int sharedGains) {
  public static Shape of(Task task) {
    return new Shape(task.degree(), task.dimensions() + task.details(), task.sharedGains());
  }
}
