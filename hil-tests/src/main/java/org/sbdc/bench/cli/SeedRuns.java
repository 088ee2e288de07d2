package org.sbdc.bench.cli;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.LongFunction;
import org.sbdc.bench.rig.Bench;
import org.sbdc.bench.rig.BenchOptions;
import org.sbdc.bench.rig.Observer;
import org.sbdc.station.cli.Interruption;
import org.sbdc.station.cli.Progress;
import org.sbdc.station.cli.RunException;
import org.sbdc.station.input.InputException;
import org.sbdc.station.results.RunResult;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.theory.Theory;

/** Runs many scenarios with many seeds, on all cores. Ctrl-C drops the runs that are under way. */
final class SeedRuns implements Observer {
  /** Results wait in memory for those before them, so a core may run only so far ahead. */
  private static final int AHEAD = 16;

  /** A scenario for any seed, and how to run it. */
  record Job(LongFunction<Scenario> scenarios, BenchOptions options, int mostAtOnce) {}

  /** Hears of the runs by job and then by seed, on the caller's thread. */
  interface Listener {
    void ran(int job, long seed, RunResult result);

    void failed(int job, long seed, String why);
  }

  private final SeedRange seeds;
  private final List<Job> jobs;
  private final Interruption interruption;
  private final int count;
  private final Progress bar;
  private volatile int done;

  SeedRuns(SeedRange seeds, List<Job> jobs, Interruption interruption) {
    this.seeds = seeds;
    this.jobs = jobs;
    this.interruption = interruption;
    count = jobs.size() * seeds.count();
    bar = new Progress("runs", count);
  }

  void runAll(Listener listener) {
    int cores =
        jobs.stream()
            .mapToInt(Job::mostAtOnce)
            .reduce(Runtime.getRuntime().availableProcessors(), Math::min);
    ExecutorService threads = Executors.newFixedThreadPool(cores);
    Deque<CompletableFuture<Runnable>> begun = new ArrayDeque<>();
    try (bar) {
      for (int next = 0; next < count; next++) {
        done = next;
        while (begun.size() < Math.min(AHEAD * cores, count - next)) {
          int job = (next + begun.size()) / seeds.count();
          long seed = seeds.first() + (next + begun.size()) % seeds.count();
          begun.add(CompletableFuture.supplyAsync(() -> run(job, seed, listener), threads));
        }
        Runnable news = begun.removeFirst().join();
        if (cancelled()) {
          break;
        }
        news.run();
      }
    } finally {
      threads.shutdownNow();
    }
  }

  /** Returns the call that tells the listener. A seed can also draw starts that are refused. */
  private Runnable run(int job, long seed, Listener listener) {
    try {
      Theory theory = Theory.of(jobs.get(job).scenarios().apply(seed));
      theory.check();
      RunResult result = Bench.run(theory, jobs.get(job).options(), this);
      return () -> listener.ran(job, seed, result);
    } catch (RunException | InputException e) {
      return () -> listener.failed(job, seed, String.valueOf(e.getMessage()));
    }
  }

  @Override
  public void progress(long round, long lastRound) {
    if (!cancelled()) {
      bar.update(done);
    }
  }

  @Override
  public boolean cancelled() {
    return interruption.requested();
  }
}
