package org.sbdc.board.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.sbdc.board.drivers.Hardware;
import org.sbdc.board.drivers.HardwareNews;
import org.sbdc.board.drivers.QuickStop;
import org.sbdc.board.loop.Latches;
import org.sbdc.board.loop.Platform;
import org.sbdc.board.loop.Robot;
import org.sbdc.board.recording.BoardRecorder;
import org.sbdc.mqtt.bundle.Bundle;
import org.sbdc.mqtt.link.LinkNews;
import org.sbdc.mqtt.link.PahoLink;
import org.sbdc.mqtt.timing.Node;
import org.sbdc.mqtt.timing.RealTimeLoop;

/** {@code sbdc-robot run}: one robot, until a signal ends the process or the loop fails. */
final class RunCommand {
  private static final long WATCH_MILLIS = 250;
  private static final long WARMING_STEPS = 100;
  private static final long HEARTBEAT_NANOS = TimeUnit.MILLISECONDS.toNanos(25);

  private final Setup setup;
  private final Path state;
  private final Log log;

  RunCommand(Setup setup, Path state, Log log) {
    this.setup = setup;
    this.state = state;
    this.log = log;
  }

  void untilEnded() throws IOException, InterruptedException {
    Bundle bundle = setup.bundle();
    PinLock lock = PinLock.take(state).orElseThrow(RunCommand::alreadyRunning);
    try (lock;
        BoardRecorder recorder = new BoardRecorder(state.resolve("recordings"), bundle, log::line);
        Hardware hardware = setup.openHardware();
        PahoLink link = bundle.newLink()) {
      Runtime.getRuntime().addShutdownHook(new Thread(() -> end(hardware, recorder)));
      listQuickStop();
      log.line(
          "robot %s of fleet %s, with chassis %s"
              .formatted(bundle.name(), bundle.fleet(), setup.wiring().kind().name()));
      Platform platform = Platform.real(Latches.stored(state, bundle.fleet()), recorder);
      Robot robot = Robot.boot(bundle, link, hardware, hardware, platform);
      try (RealTimeLoop loop = RealTimeLoop.startPunctual("sbdc-loop", watched(robot, hardware))) {
        watch(loop, robot, link, new HardwareNews(hardware));
      }
    }
  }

  /** The loop itself feeds systemd's watchdog and toggles the heartbeat pin. */
  private Node watched(Robot robot, Hardware hardware) {
    Node node =
        ServiceWatchdog.over(robot, () -> hardware.hasDriven() || hardware.steps() > WARMING_STEPS);
    return setup.wiring().heartbeatPin().isPresent()
        ? new WatchedNode(node, System::nanoTime, HEARTBEAT_NANOS, hardware::toggleHeartbeat)
        : node;
  }

  /** The motors come first, since the recorder waits for the disk. */
  private static void end(Hardware hardware, BoardRecorder recorder) {
    try (recorder) {
      hardware.close();
    }
  }

  private static Failure alreadyRunning() {
    return new Failure(
        Failure.FAILED,
        "this robot is running already. Fix: end it, as with 'sudo systemctl stop sbdc-robot'.");
  }

  /** Only systemd names a runtime folder, and only it runs the stop command. */
  private void listQuickStop() throws IOException {
    String folder = System.getenv("RUNTIME_DIRECTORY");
    if (folder != null) {
      Files.write(Path.of(folder, "quick-stop"), QuickStop.lines(setup.wiring(), setup.pi()));
    }
  }

  /** Logs each change of the link and the hardware, so that the loop itself never has to. */
  private void watch(RealTimeLoop loop, Robot robot, PahoLink link, HardwareNews faults)
      throws InterruptedException {
    LinkNews news = new LinkNews(link);
    Optional<String> taskFailure = Optional.empty();
    while (loop.failure().isEmpty()) {
      if (!robot.taskFailure().equals(taskFailure)) {
        taskFailure = robot.taskFailure();
        taskFailure.ifPresent(how -> log.line("Motors off, since the task failed: " + how));
      }
      robot.noteSignal(WifiSignal.dbm(WifiSignal.TABLE));
      news.next().ifPresent(log::line);
      faults.next().ifPresent(log::line);
      if (faults.isHopeless()) {
        throw new Failure(
            Failure.FAILED, "its chassis does not work. Fix: see 'Motors off' above.");
      }
      TimeUnit.MILLISECONDS.sleep(WATCH_MILLIS);
    }
    throw new Failure(Failure.FAILED, "the loop failed: " + loop.failure().orElseThrow());
  }
}
