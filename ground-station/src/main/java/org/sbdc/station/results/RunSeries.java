package org.sbdc.station.results;

import java.util.Deque;
import java.util.OptionalLong;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.sbdc.core.Internal;
import org.sbdc.station.timeline.Happening;
import org.sbdc.station.timeline.Timeline;
import org.sbdc.station.timeline.TimelineWriter;

/** Builds the result of each run of a manager, since the operator may begin another at any time. */
@Internal
public final class RunSeries {
  /**
   * A run that has had at least its round 0, and its result.
   *
   * @param id as {@link TimelineWriter#run} gives it
   */
  public record Finished(long id, RunResult result) {}

  /** One timeline. Its run's id is known only once its robots report. */
  private final class Followed implements Timeline.Reader {
    final ResultBuilder builder;
    volatile long id;

    Followed(ResultBuilder builder) {
      this.builder = builder;
    }

    @Override
    public void happened(Happening happening) {
      if (happening instanceof Happening.Reported report && report.telemetry().round() >= 0) {
        id = writer.run();
      }
    }
  }

  private final TimelineWriter writer;
  private final Deque<Followed> runs = new ConcurrentLinkedDeque<>();

  /** Follows a writer's runs, with the arguments of {@link ResultBuilder#live}. */
  public RunSeries(
      TimelineWriter writer,
      OptionalLong rounds,
      boolean keepTrajectory,
      BiFunction<Integer, double[], double[]> trueState) {
    this.writer = writer;
    writer.forEachRun(
        timeline -> {
          Followed run =
              new Followed(ResultBuilder.live(timeline, rounds, keepTrajectory, trueState));
          timeline.read(run);
          runs.add(run);
        });
  }

  /** The builder of the newest run. */
  public ResultBuilder current() {
    return runs.getLast().builder;
  }

  /** The id of the newest run; empty before its round 0. */
  public OptionalLong currentId() {
    long id = runs.getLast().id;
    return id == 0 ? OptionalLong.empty() : OptionalLong.of(id);
  }

  /** Hands over each run that a newer one has replaced, once. For one thread. */
  public void takeReplaced(Consumer<Finished> taker) {
    while (runs.size() > 1) {
      Followed run = runs.removeFirst();
      if (run.id != 0) {
        taker.accept(new Finished(run.id, run.builder.result()));
      }
    }
  }
}
