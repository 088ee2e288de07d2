package org.sbdc.bench.cli;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.LongFunction;
import org.sbdc.bench.rig.Bench;
import org.sbdc.bench.rig.BenchOptions;
import org.sbdc.bench.rig.HeapBudget;
import org.sbdc.bench.rig.Observer;
import org.sbdc.station.cli.Interruption;
import org.sbdc.station.cli.Progress;
import org.sbdc.station.cli.RunException;
import org.sbdc.station.input.InputException;
import org.sbdc.station.results.RunResult;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.theory.Theory;

/** Runs one scenario with many seeds, on all cores. Ctrl-C drops the runs that are under way. */
final class SeedRuns implements Observer {
  /** Results wait in memory for those before them, so a core may run only so far ahead. */
  private static final int AHEAD = 16;

  /** Hears of the runs in the order of their seeds, on the caller's thread. */
  interface Listener {
    void ran(long seed, RunResult result);

    void failed(long seed, String why);
  }

  private final SeedRange seeds;
  private final LongFunction<Scenario> scenarios;
  private final BenchOptions options;
  private final Interruption interruption;
  private final Progress bar;
  private volatile int done;

  SeedRuns(
      SeedRange seeds,
      LongFunction<Scenario> scenarios,
      BenchOptions options,
      Interruption interruption) {
    this.seeds = seeds;
    this.scenarios = scenarios;
    this.options = options;
    this.interruption = interruption;
    bar = new Progress("seeds", seeds.count());
  }

  void runAll(Listener listener) {
    // Runs on the real clock would take each other's time.
    int cores =
        options.clock() == BenchOptions.Clock.REAL
            ? 1
            : Math.min(
                Runtime.getRuntime().availableProcessors(),
                HeapBudget.OF_THIS_PROCESS.runsAtOnce(scenarios.apply(seeds.first()), options));
    ExecutorService threads = Executors.newFixedThreadPool(cores);
    Deque<CompletableFuture<Runnable>> begun = new ArrayDeque<>();
    try (bar) {
      for (int next = 0; next < seeds.count(); next++) {
        done = next;
        while (begun.size() < Math.min(AHEAD * cores, seeds.count() - next)) {
          long seed = seeds.first() + next + begun.size();
          begun.add(CompletableFuture.supplyAsync(() -> run(seed, listener), threads));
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
  private Runnable run(long seed, Listener listener) {
    try {
      Theory theory = Theory.of(scenarios.apply(seed));
      theory.check();
      RunResult result = Bench.run(theory, options, this);
      return () -> listener.ran(seed, result);
    } catch (RunException | InputException e) {
      return () -> listener.failed(seed, String.valueOf(e.getMessage()));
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
