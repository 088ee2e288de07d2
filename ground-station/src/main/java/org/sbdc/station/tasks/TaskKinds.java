package org.sbdc.station.tasks;

import java.util.List;
import org.sbdc.core.Internal;
import org.sbdc.mqtt.kinds.Kinds;
import org.sbdc.station.tasks.average.AverageKind;
import org.sbdc.station.tasks.connectivity.ConnectivityKind;
import org.sbdc.station.tasks.distances.DistancesKind;
import org.sbdc.station.tasks.estimate.EstimateKind;
import org.sbdc.station.tasks.follow.FollowKind;
import org.sbdc.station.tasks.law.LawKind;
import org.sbdc.station.tasks.motion.MotionKind;
import org.sbdc.station.tasks.opinion.OpinionKind;
import org.sbdc.station.theory.TaskKind;

/** The station's table of tasks. Plug-ins add to it. */
@Internal
public final class TaskKinds {
  @SuppressWarnings("unchecked") // A class literal cannot name TaskKind<?>.
  public static final Kinds<TaskKind<?>> TABLE =
      new Kinds<>(
              "task",
              (Class<TaskKind<?>>) (Class<?>) TaskKind.class,
              TaskKind::name,
              List.of(
                  new AverageKind(),
                  new MotionKind("rendezvous", false),
                  new MotionKind("formation", true),
                  new OpinionKind(),
                  new EstimateKind(),
                  new ConnectivityKind(),
                  new FollowKind(),
                  new DistancesKind()))
          .withLaws(LawKind::new);

  private TaskKinds() {}
}
