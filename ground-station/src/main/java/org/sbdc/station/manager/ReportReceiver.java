package org.sbdc.station.manager;

import org.sbdc.core.body.AlertKind;
import org.sbdc.mqtt.frames.Event;
import org.sbdc.mqtt.frames.Kind;
import org.sbdc.mqtt.frames.Refusal;
import org.sbdc.mqtt.frames.Refused;
import org.sbdc.mqtt.frames.ReportReader;
import org.sbdc.mqtt.frames.Status;
import org.sbdc.mqtt.frames.Telemetry;
import org.sbdc.mqtt.sealing.StateFrame;

/**
 * Takes in what robots send: it admits them, notices who is missing, and passes on their reports.
 */
record ReportReceiver(
    Roster roster,
    RunClock clock,
    OrderSender orders,
    Announcer announcer,
    CommandQueue commands,
    TamperWatch tampering,
    LiarWatch liars) {

  void frame(Member member, byte[] message, long arrivalNanos) throws Refused {
    refuseRevoked(member);
    StateFrame frame = StateFrame.of(message);
    take(member, frame.tick(), member.session.openTelemetry(frame), arrivalNanos);
  }

  private void take(Member member, long tick, Telemetry telemetry, long arrivalNanos) {
    if (member.isAdmitted() && member.isIn(clock.run())) {
      member.heard(telemetry, arrivalNanos);
      takeIn(member);
      clock.heard(tick, telemetry.round(), arrivalNanos);
      liars.check(member, telemetry);
      announcer.telemetry(member.index, telemetry);
    }
  }

  void status(Member member, byte[] message, long arrivalNanos) throws Refused {
    refuseRevoked(member);
    if (Kind.of(message) == Kind.HELLO) {
      hello(member, message);
      return;
    }
    if (Kind.of(message) == Kind.REPORTS) {
      for (ReportReader.Report report : member.session.openReports(message)) {
        take(member, report.tick(), report.telemetry(), arrivalNanos);
      }
      return;
    }
    Session.Heard heard = member.session.openStatus(message, member.isPresent());
    Status status = heard.status();
    if (member.link.hasBecomeTooSlow(status, clock.nanos())) {
      notice(member, Notice.LINK_TOO_SLOW);
    }
    if (heard.sender() == Session.Sender.UNPROVEN) {
      return;
    }
    if (heard.sender() == Session.Sender.OUTDATED) {
      notice(member, Notice.OUTDATED_BUNDLE);
      return;
    }
    if (heard.sender() == Session.Sender.CLONE) {
      if (!member.isCloned()) {
        notice(member, Notice.CLONED);
      }
      member.heardClone(arrivalNanos);
      return;
    }
    boolean failedBefore = member.status().filter(Status::storageFailed).isPresent();
    if (heard.sender() == Session.Sender.NEW) {
      admit(member, status, arrivalNanos);
    }
    member.heard(status, clock.run(), arrivalNanos);
    takeIn(member);
    if (status.storageFailed() && !failedBefore) {
      notice(member, Notice.NOT_STORED);
    }
    if (member.battery.hasBecomeWeak(member.vitals().batteryVolts())) {
      announcer.weakBattery(member);
    }
    checkLatch(member, status.stop());
    takeEvents(member, status);
    orders.sendLease(member);
  }

  private void hello(Member member, byte[] message) throws Refused {
    Session.Greeted greeted = member.session.openHello(message);
    if (greeted.renewed()) {
      orders.rekeyOnceRenewed(member.edges.stream());
    } else if (!greeted.adopted()
        && member.link.hasBecomeTooSlow(greeted.hello().expired(), clock.nanos())) {
      notice(member, Notice.LINK_TOO_SLOW);
    }
  }

  private void refuseRevoked(Member member) throws Refused {
    if (roster.plan().isRevoked(member.index)) {
      throw new Refused(Refusal.REVOKED);
    }
  }

  private void admit(Member member, Status status, long arrivalNanos) {
    if (member.status().isPresent()) {
      notice(member, Notice.REBOOTED);
    }
    member.booted(status, clock.run());
    if (clock.run().id() != 0 || roster.state().isStopped() || !roster.plan().revoked().isEmpty()) {
      member.orders.revise();
    }
    if (!member.holdsItsBundle()) {
      notice(member, Notice.OUTDATED_BUNDLE);
      orders.rekey(member.edges.stream());
    } else {
      commands.give(swarm -> swarm.welcome(member, status, arrivalNanos));
      announcer.oldFirmware(member);
    }
  }

  private void takeIn(Member member) {
    if (roster.plan().leftOut().contains(member.index) && member.isAdmitted()) {
      commands.give(swarm -> swarm.takeIn(member));
    }
  }

  /** A robot's latch outranks the station's memory, which may come from an old backup. */
  private void checkLatch(Member member, long stop) {
    if (stop == 0 || roster.state().isStopped()) {
      return;
    }
    if (roster.state().stops().clearanceFor(stop) != stop) {
      notice(member, Notice.STOP_LATCHED);
      String cause = "robot " + member.bundle.name() + " holds a stop that was never cleared";
      commands.give(swarm -> swarm.stopSince(stop, cause));
    } else if (member.orders.areAcknowledged()) {
      member.orders.revise();
    }
  }

  private void takeEvents(Member member, Status status) {
    if (status.firstEvent() > member.eventsTaken()) {
      notice(member, Notice.EVENTS_LOST);
    }
    for (Event event : member.takeEvents(status)) {
      if (event instanceof Event.Raised raised) {
        if (!tampering.isFalseAlarm(member, raised)) {
          announcer.raised(member, raised);
        }
        // A robot cannot rebuild its share from a neighbour that it will not hear.
        if (raised.kind() == AlertKind.AVERAGE_INEXACT
            && member.edges.stream().anyMatch(edge -> roster.isDeafOn(edge, member))) {
          commands.give(Swarm::startOver);
        }
      } else if (event instanceof Event.Faulted faulted) {
        announcer.faulted(member, faulted);
      } else if (event instanceof Event.Decoded decoded && decoded.run() == clock.run().id()) {
        tampering.check(member, decoded.receipt());
      }
    }
  }

  /** Tells of robots that have fallen silent, or that have been without a pose for too long. */
  void noticeTrouble(long now) {
    for (Member member : roster.members()) {
      if (member.fallsSilent(now)) {
        notice(member, Notice.MISSING);
      } else if (member.isPresent() && member.pose.isTimeToAsk(now)) {
        announcer.needsPose(member);
      }
    }
  }

  private void notice(Member member, Notice notice) {
    announcer.notice(member.index, notice);
  }
}
