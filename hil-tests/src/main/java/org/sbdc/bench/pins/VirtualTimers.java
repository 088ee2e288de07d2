package org.sbdc.bench.pins;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import org.sbdc.board.drivers.Timers;

/** The drivers' background jobs, run by the bench as its time passes. */
public final class VirtualTimers implements Timers {
  private final LongSupplier clock;
  private final List<Job> jobs = new ArrayList<>();

  public VirtualTimers(LongSupplier clock) {
    this.clock = clock;
  }

  @Override
  public long nanos() {
    return clock.getAsLong();
  }

  @Override
  public void every(long periodNanos, String name, Runnable job) {
    jobs.add(new Job(periodNanos, job, nanos()));
  }

  /** On the bench, a board boots in no time. */
  @Override
  public void pause(long nanos) {}

  public void runDueJobs() {
    for (Job job : jobs) {
      if (nanos() >= job.dueNanos) {
        job.dueNanos = nanos() + job.periodNanos;
        job.work.run();
      }
    }
  }

  @Override
  public void close() {
    jobs.clear();
  }

  private static final class Job {
    private final long periodNanos;
    private final Runnable work;
    private long dueNanos;

    Job(long periodNanos, Runnable work, long dueNanos) {
      this.periodNanos = periodNanos;
      this.work = work;
      this.dueNanos = dueNanos;
    }
  }
}
