package org.sbdc.bench.rehearsal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.sbdc.station.cli.Sbdc;

/** One {@code sbdc robot}, which is started again when it dies, as a board's service is. */
final class RobotProcess {
  private static final long RESTART_MILLIS = 2000;
  private static final long PATIENCE_SECONDS = 10;

  /** As the launcher gives them to {@code sbdc robot}. */
  private static final List<String> JAVA_OPTIONS =
      List.of(
          "-XX:+UseSerialGC",
          "-XX:-UsePerfData",
          "-XX:TieredStopAtLevel=1",
          "-Xms8m",
          "-Xmn2m",
          "-Xmx96m",
          "-Dfile.encoding=UTF-8");

  private final String id;
  private final ProcessBuilder builder;
  private final Consumer<String> say;
  private final Consumer<String> onFailure;
  private Process process;
  private boolean ended;

  /**
   * Starts the robot.
   *
   * @param onFailure is told if the robot gives up by itself, so that a restart would not help
   */
  RobotProcess(String id, Path bundle, Path floor, Consumer<String> say, Consumer<String> onFailure)
      throws IOException {
    this.id = id;
    this.say = say;
    this.onFailure = onFailure;
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(JAVA_OPTIONS);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Sbdc.class.getName()));
    command.addAll(List.of("robot", bundle.toString(), "--floor", floor.toString()));
    builder = new ProcessBuilder(command).redirectErrorStream(true);
    process = builder.start();
    Background.run("sbdc-robot-" + id, this::keepRunning);
  }

  private void keepRunning() throws IOException, InterruptedException {
    do {
      Process running = current();
      try (BufferedReader lines = running.inputReader(UTF_8)) {
        for (String line = lines.readLine(); line != null; line = lines.readLine()) {
          say.accept(line);
        }
      }
      int status = running.waitFor();
      if (status == 1 || status == 2) {
        onFailure.accept("robot " + id + " cannot run; its reason is above.");
        return;
      }
      Thread.sleep(RESTART_MILLIS);
    } while (restart());
  }

  private synchronized Process current() {
    return process;
  }

  private synchronized boolean restart() throws IOException {
    if (!ended) {
      say.accept("Robot " + id + " has died, and is started again. Its body stays where it is.");
      process = builder.start();
    }
    return !ended;
  }

  /** Asks the robot to end, which lets it close its recording. */
  synchronized void interrupt() {
    ended = true;
    process.toHandle().destroy();
  }

  void awaitEnd() {
    Process last = current();
    last.onExit().completeOnTimeout(last, PATIENCE_SECONDS, TimeUnit.SECONDS).join();
    last.descendants().forEach(ProcessHandle::destroyForcibly);
    last.destroyForcibly().onExit().join();
  }
}
