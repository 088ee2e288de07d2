package org.sbdc.board.cli;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.locks.LockSupport;
import org.sbdc.board.drivers.Hardware;
import org.sbdc.board.drivers.HardwareException;
import org.sbdc.board.drivers.Survey;
import org.sbdc.mqtt.bundle.Bundle;
import org.sbdc.mqtt.link.LinkException;
import org.sbdc.mqtt.link.PahoLink;

/**
 * {@code sbdc-robot check}: it goes on past a failure, so that one run shows all there is to fix.
 */
final class Check {
  /** A first TLS handshake takes a small Pi several seconds. */
  private static final Duration BROKER_PATIENCE = Duration.ofSeconds(8);

  private final Setup setup;
  private final RobotArguments arguments;
  private final Log log;
  private int failures;

  Check(Setup setup, RobotArguments arguments, Log log) {
    this.setup = setup;
    this.arguments = arguments;
    this.log = log;
  }

  void all() throws IOException, InterruptedException {
    Bundle bundle = setup.bundle();
    // Building the task shows that its settings are complete.
    bundle.newTask();
    report(
        CheckFinding.ok(
            "bundle",
            "robot %s of fleet %s, task %s, chassis %s"
                .formatted(
                    bundle.name(), bundle.fleet(), bundle.task(), setup.wiring().kind().name())));
    if (arguments.parts().contains("pins")) {
      pins();
    }
    if (arguments.parts().contains("broker")) {
      report(broker(bundle));
    }
    if (arguments.parts().contains("wifi")) {
      WifiCheck.findings(arguments.sysfs(), WifiCheck::askIw).forEach(this::report);
    }
    if (failures > 0) {
      throw new Failure(Failure.FAILED, failures + " of the checks failed.");
    }
  }

  private void pins() throws IOException {
    if (arguments.calibrate() && !setup.wiring().hasMotors()) {
      throw new Failure(
          Failure.BAD_INPUT,
          "this robot has no motors to calibrate. Fix: give it a chassis, and flash it.");
    }
    if (setup.wiring().isBare()) {
      report(CheckFinding.ok("pins", "none are used"));
      return;
    }
    Optional<PinLock> lock = PinLock.take(arguments.state());
    if (lock.isEmpty()) {
      String text = "the running firmware has them. Fix: sudo systemctl stop sbdc-robot.";
      report(
          arguments.move() || arguments.calibrate()
              ? CheckFinding.fail("pins", text)
              : CheckFinding.note("pins", text));
      return;
    }
    PinLock held = lock.get();
    try (held) {
      tryParts(survey());
    }
  }

  /** Reports what answers, and returns advice for when a part does not. */
  private String survey() {
    if (!setup.wiring().needsPi()) {
      return "";
    }
    Survey found = Survey.of(setup.wiring(), setup.pi());
    report(CheckFinding.note("expected", String.join(", ", setup.wiring().parts())));
    report(
        CheckFinding.note(
            "found",
            found.parts().isEmpty() ? "nothing on the buses" : String.join(", ", found.parts())));
    report(CheckFinding.note("matches", found.block()));
    return " What answers on its buses matches '" + found.block() + "'.";
  }

  private void tryParts(String advice) {
    try (Hardware hardware = setup.openHardware()) {
      Runtime.getRuntime().addShutdownHook(new Thread(hardware::close));
      report(CheckFinding.ok("pins", "every part answers"));
      BodyCheck body =
          new BodyCheck(hardware, hardware, setup.start().length, LockSupport::parkNanos);
      body.sensors(setup.wiring()).forEach(this::report);
      if (setup.wiring().hasMotors() && arguments.move()) {
        body.wheels().forEach(this::report);
      } else if (setup.wiring().hasMotors() && !arguments.calibrate()) {
        report(
            CheckFinding.note("wheels", "not turned. To test polarity, lift it and add --move."));
      }
      if (arguments.calibrate()) {
        calibrate(hardware);
      }
    } catch (HardwareException missing) {
      report(CheckFinding.fail("pins", missing.getMessage() + advice));
    }
  }

  private void calibrate(Hardware hardware) {
    BufferedReader user =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    report(
        CheckFinding.note(
            "calibration", "watch which way the left wheel turns, and then the right"));
    try {
      Calibration calibration =
          new Calibration(
              hardware,
              hardware,
              setup.wiring(),
              setup.start().length,
              System::nanoTime,
              LockSupport::parkNanos);
      List<Calibration.Wheel> wheels = calibration.measure(side -> wentForward(side, user));
      log.line("Note where a mark on the left wheel is, and press Enter. Then count its turns.");
      if (user.lines().findFirst().isPresent()) {
        calibration.checkCountsPerTurn(() -> turnsSeen(user));
      }
      report(
          CheckFinding.ok("calibration", "put these keys in this robot's entry in the scenario"));
      log.line(Calibration.keys(wheels.get(0), wheels.get(1)));
    } catch (HardwareException stopped) {
      report(CheckFinding.fail("calibration", String.valueOf(stopped.getMessage())));
    }
  }

  private boolean wentForward(String side, BufferedReader user) {
    log.line("Did the " + side + " wheel turn so as to drive the robot forward? [y/n]");
    return user.lines()
        .map(line -> line.strip().toLowerCase(Locale.ROOT))
        .filter(answer -> answer.matches("y|yes|n|no"))
        .findFirst()
        .orElseThrow(
            () ->
                new HardwareException(
                    "nobody said which way the " + side + " wheel turned", "answer y or n"))
        .startsWith("y");
  }

  private OptionalDouble turnsSeen(BufferedReader user) {
    log.line("How many turns did it make, such as 4 or 1.5?");
    return user.lines()
        .map(line -> line.strip().replace(',', '.'))
        .filter(answer -> answer.matches("\\d{1,3}(\\.\\d+)?"))
        .mapToDouble(Double::parseDouble)
        .filter(turns -> turns > 0)
        .findFirst();
  }

  private static CheckFinding broker(Bundle bundle) throws InterruptedException {
    try (PahoLink link = bundle.newLink()) {
      link.open(List.of(), (topic, payload) -> {});
      link.awaitUp(BROKER_PATIENCE);
      return CheckFinding.ok("broker", bundle.broker() + " accepts this robot");
    } catch (LinkException down) {
      return CheckFinding.fail("broker", String.valueOf(down.getMessage()));
    }
  }

  private void report(CheckFinding finding) {
    failures += finding.level() == CheckFinding.Level.FAIL ? 1 : 0;
    log.line(finding.toString());
  }
}
