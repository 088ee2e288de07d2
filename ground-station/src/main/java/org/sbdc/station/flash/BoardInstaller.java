package org.sbdc.station.flash;

import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import org.sbdc.core.Internal;
import org.sbdc.station.flash.Outcome.Status;
import org.sbdc.station.flash.Ssh.Verb;

/** The sessions with one board. Whatever goes wrong there ends in its own outcome. */
@Internal
public record BoardInstaller(Ssh ssh, Target target, Consumer<String> progress) {
  private static final Duration LONGEST_REBOOT = Duration.ofMinutes(4);
  private static final Duration BETWEEN_KNOCKS = Duration.ofSeconds(1);

  public Outcome blink() {
    BoardReply reply = ssh.run(Verb.BLINK, Payload.script(), progress);
    return reply.isDone() ? new Outcome(target, Status.BLINKED, "") : failed(reply.failure());
  }

  public Outcome flash(Firmware firmware) throws InterruptedException {
    progress.accept("checking its CPU and system");
    BoardReply probe = ssh.run(Verb.PROBE, firmware.probe(target), progress);
    if (!probe.isDone()) {
      return failed(probe.failure());
    }
    Payload payload = firmware.install(target, probe.last("needs-jre").isPresent());
    BoardReply reply = install(payload);
    if (reply.last("reboot").isPresent()) {
      progress.accept("rebooting it, for its new config.txt");
      if (!awaitNewBoot(probe.last("boot"), firmware.probe(target))) {
        return failed("it did not come back from its reboot. Fix: switch it on, and flash again.");
      }
      reply = install(payload);
    }
    if (reply.last("reboot").isPresent()) {
      return failed("its config.txt does not keep changes. Fix: make its boot partition writable.");
    }
    if (!reply.isDone()) {
      return failed(reply.failure());
    }
    boolean changed = reply.last("done").equals(Optional.of("installed"));
    return new Outcome(
        target,
        changed ? Status.INSTALLED : Status.UP_TO_DATE,
        reply.last("found").orElse(""),
        reply.all("warn"));
  }

  private BoardReply install(Payload payload) {
    progress.accept(String.format(Locale.ROOT, "sending %.1f MB", payload.megabytes()));
    return ssh.run(Verb.INSTALL, payload, progress);
  }

  /** A board goes on answering for a while after it is told to reboot, so its boot id decides. */
  private boolean awaitNewBoot(Optional<String> oldBoot, Payload probe)
      throws InterruptedException {
    long began = System.nanoTime();
    while (System.nanoTime() - began < LONGEST_REBOOT.toNanos()) {
      Optional<String> boot = ssh.run(Verb.PROBE, probe, step -> {}).last("boot");
      if (boot.isPresent() && !boot.equals(oldBoot)) {
        return true;
      }
      Thread.sleep(BETWEEN_KNOCKS.toMillis());
    }
    return false;
  }

  private Outcome failed(String why) {
    return new Outcome(target, Status.FAILED, why);
  }
}
