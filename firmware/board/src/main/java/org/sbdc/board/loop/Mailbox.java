package org.sbdc.board.loop;

import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import org.jspecify.annotations.Nullable;
import org.sbdc.mqtt.bundle.Bundle;
import org.sbdc.mqtt.frames.Challenge;
import org.sbdc.mqtt.frames.FixInCrowd;
import org.sbdc.mqtt.frames.Lease;
import org.sbdc.mqtt.frames.Orders;
import org.sbdc.mqtt.frames.PoseFix;
import org.sbdc.mqtt.frames.Refusal;
import org.sbdc.mqtt.frames.RefusalCounts;
import org.sbdc.mqtt.frames.Refused;
import org.sbdc.mqtt.frames.Shape;
import org.sbdc.mqtt.sealing.Signatures;

/** Checks the station's messages away from the loop's thread, and keeps the true ones for it. */
final class Mailbox {
  private static final int CAPACITY = 256;

  private final Bundle bundle;
  private final Shape shape;
  private final StationChannel channel;
  private final RefusalCounts refusals;
  private final Executor background;
  private final Runnable wake;
  private final Queue<Mail> mail = new ArrayBlockingQueue<>(CAPACITY);

  Mailbox(
      Bundle bundle,
      StationChannel channel,
      RefusalCounts refusals,
      Executor background,
      Runnable wake) {
    this.bundle = bundle;
    this.shape = Shape.of(bundle.newTask());
    this.channel = channel;
    this.refusals = refusals;
    this.background = background;
    this.wake = wake;
  }

  void receive(byte[] message, long nowNanos) throws Refused {
    StationChannel.Opened opened = channel.open(message, nowNanos);
    byte[] body = opened.body();
    switch (opened.envelope().kind()) {
      case CHALLENGE -> postIfFresh(opened, new Mail.Challenged(Challenge.read(body)));
      case LEASE ->
          postIfFresh(opened, new Mail.Leased(Lease.read(body), opened.issuedNanos(), nowNanos));
      case FIX ->
          postIfFresh(
              opened, new Mail.Located(PoseFix.read(body), Optional.empty(), opened.issuedNanos()));
      case FIX_IN_CROWD -> {
        FixInCrowd both = FixInCrowd.read(body);
        postIfFresh(
            opened, new Mail.Located(both.fix(), Optional.of(both.nearby()), opened.issuedNanos()));
      }
      case ORDERS -> later(() -> verify(opened));
      case OFFER -> later(() -> answer(opened));
      case STATE, COMPACT_STATE, STATUS, REPORTS, HELLO -> throw new Refused(Refusal.MALFORMED);
    }
  }

  @Nullable Mail next() {
    return mail.poll();
  }

  /** Only a message whose cheap tag has passed gets this far. */
  private void later(Runnable work) throws Refused {
    try {
      background.execute(work);
    } catch (RejectedExecutionException e) {
      throw new Refused(Refusal.OVERFLOW);
    }
  }

  private void answer(StationChannel.Opened offer) {
    try {
      if (!offer.fresh()) {
        throw new Refused(Refusal.EXPIRED);
      }
      Optional<Mail.Answered> answered = channel.answer(offer);
      if (answered.isPresent()) {
        post(answered.get());
      }
    } catch (Refused e) {
      refusals.count(e.refusal());
    }
  }

  private void verify(StationChannel.Opened opened) {
    try {
      byte[] body =
          Signatures.verify(
              bundle.managerKey(),
              opened.envelope(),
              bundle.number(),
              channel.boot(),
              opened.body());
      Orders orders = Orders.read(body, shape);
      if (!opened.fresh() && orders.stop() != 0) {
        post(new Mail.Stopped(orders.stop()));
      }
      postIfFresh(opened, new Mail.Ordered(orders));
    } catch (Refused e) {
      refusals.count(e.refusal());
    }
  }

  private void postIfFresh(StationChannel.Opened opened, Mail letter) throws Refused {
    if (!opened.fresh()) {
      throw new Refused(Refusal.EXPIRED);
    }
    post(letter);
  }

  private void post(Mail letter) throws Refused {
    if (!mail.offer(letter)) {
      throw new Refused(Refusal.OVERFLOW);
    }
    wake.run();
  }
}
