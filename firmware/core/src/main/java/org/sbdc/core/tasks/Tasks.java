package org.sbdc.core.tasks;

import org.sbdc.core.Internal;
import org.sbdc.core.rounds.Guard;
import org.sbdc.core.rounds.Task;

/** The table of the tasks that are built into every robot. */
public final class Tasks {
  private static final TaskLaw[] TABLE = {
    Average.LAW,
    driving("rendezvous"),
    driving("formation"),
    Opinion.LAW,
    Estimate.LAW,
    Connectivity.LAW,
    Follow.LAW,
    Distances.LAW,
  };

  private Tasks() {}

  private static TaskLaw driving(String name) {
    return new Named(name) {
      @Override
      public Task create(Settings settings, int degree, Guard guard) {
        return new Formation(degree, settings);
      }
    };
  }

  @Internal
  public static TaskLaw[] builtIn() {
    TaskLaw[] copy = new TaskLaw[TABLE.length];
    System.arraycopy(TABLE, 0, copy, 0, copy.length);
    return copy;
  }

  /**
   * Builds one robot's task.
   *
   * @throws IllegalArgumentException if the name is unknown or a setting is missing
   */
  public static Task create(String name, Settings settings, int degree, Guard guard) {
    for (TaskLaw law : TABLE) {
      if (law.name().equals(name)) {
        return law.create(settings, degree, guard);
      }
    }
    throw new IllegalArgumentException("this firmware has no task '" + name + "'");
  }

  abstract static class Named implements TaskLaw {
    private final String name;

    Named(String name) {
      this.name = name;
    }

    @Override
    public String name() {
      return name;
    }
  }
}
