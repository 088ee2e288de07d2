package org.sbdc.station.flash;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.Function;
import org.sbdc.core.Internal;
import org.sbdc.station.flash.Outcome.Status;

/** Does one job on each robot's board. A robot with no host is skipped. */
@Internal
public record Boards(
    List<Target> targets, Optional<Path> configuration, SudoPassword password, PrintWriter err) {
  public static final int MOST_AT_ONCE = 100;

  public interface Job {
    Outcome on(Target target, Ssh ssh, Consumer<String> progress) throws InterruptedException;
  }

  /** Connects to nothing. */
  public List<Outcome> plan(Function<Target, String> plan) {
    return targets.stream()
        .map(it -> it.host().isEmpty() ? skip(it) : new Outcome(it, Status.PLANNED, plan.apply(it)))
        .toList();
  }

  public List<Outcome> visit(int atOnce, Job job) throws InterruptedException, ExecutionException {
    List<Callable<Outcome>> visits = new ArrayList<>();
    targets.forEach(target -> visits.add(() -> visit(target, job)));
    ExecutorService threads = Executors.newFixedThreadPool(atOnce);
    try {
      List<Outcome> outcomes = new ArrayList<>();
      for (Future<Outcome> outcome : threads.invokeAll(visits)) {
        outcomes.add(outcome.get());
      }
      return outcomes;
    } finally {
      threads.shutdownNow();
    }
  }

  private Outcome visit(Target target, Job job) throws InterruptedException {
    Optional<Host> host = target.host();
    if (host.isEmpty()) {
      return skip(target);
    }
    Consumer<String> progress =
        step -> password.whenNotAsking(() -> err.println("robot " + target.id() + ": " + step));
    Outcome outcome = job.on(target, new Ssh(configuration, host.get(), password), progress);
    progress.accept(outcome.status().words());
    return outcome;
  }

  private static Outcome skip(Target target) {
    return new Outcome(target, Status.SKIPPED, "it has no host");
  }
}
