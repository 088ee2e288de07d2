package org.sbdc.board.loop;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.sbdc.board.ports.Actuator;
import org.sbdc.board.ports.Sensor;
import org.sbdc.core.Internal;
import org.sbdc.core.body.Actuation;
import org.sbdc.core.rounds.Fix;
import org.sbdc.core.rounds.Inputs;
import org.sbdc.core.rounds.Slot;
import org.sbdc.core.rounds.Task;
import org.sbdc.mqtt.bundle.Bundle;
import org.sbdc.mqtt.frames.Ability;
import org.sbdc.mqtt.frames.Announcement;
import org.sbdc.mqtt.frames.Cadence;
import org.sbdc.mqtt.frames.Counters;
import org.sbdc.mqtt.frames.Kind;
import org.sbdc.mqtt.frames.Orders;
import org.sbdc.mqtt.frames.PoseFix;
import org.sbdc.mqtt.frames.Refusal;
import org.sbdc.mqtt.frames.RefusalCounts;
import org.sbdc.mqtt.frames.Refused;
import org.sbdc.mqtt.frames.Run;
import org.sbdc.mqtt.frames.Sections;
import org.sbdc.mqtt.frames.Status;
import org.sbdc.mqtt.frames.Token;
import org.sbdc.mqtt.frames.Topics;
import org.sbdc.mqtt.frames.Vitals;
import org.sbdc.mqtt.laws.LawRunner;
import org.sbdc.mqtt.link.Link;
import org.sbdc.mqtt.timing.Node;

/**
 * One robot, for one boot. It is the same on a board and on the bench. One thread polls it, such as
 * a {@link org.sbdc.mqtt.timing.RealTimeLoop}; whoever made the link and the ports closes them.
 */
public final class Robot implements Node {

  private static final long LINK_WATCH_NANOS = 20_000_000L;

  private final Bundle bundle;
  private final long fingerprint;
  private final Link link;
  private final Sensor sensor;
  private final Actuator actuator;
  private final Platform platform;
  private final UnaryOperator<Task> law;
  private final Post post;
  private final Map<String, Integer> edgeOfTopic = new HashMap<>();
  private final RefusalCounts refusals = new RefusalCounts();
  private final Lateness lateness = new Lateness();
  private final Outbox outbox = new Outbox();
  private final StationChannel station;
  private final Mailbox mailbox;
  private volatile Runnable wake = () -> {};
  private volatile @Nullable Rounds rounds;
  private volatile double wifiDbm = Double.NaN;
  private Token challenge = Token.NONE;
  private Mail.@Nullable Leased lease;
  private Mail.@Nullable Located fix;
  private long ordersDone;
  private long ordersAcknowledged;
  private long lastStart;
  private boolean startPending;
  private boolean virtualTime;
  private long statusDueNanos;
  private long statusSentNanos;
  private long lost;
  private long overruns;

  private Robot(
      Bundle bundle,
      Link link,
      Sensor sensor,
      Actuator actuator,
      Platform platform,
      UnaryOperator<Task> law) {
    this.law = law;
    this.bundle = bundle;
    this.link = link;
    this.sensor = sensor;
    this.actuator = actuator;
    this.platform = platform;
    fingerprint = bundle.fingerprint();
    Topics topics = new Topics(bundle.fleet());

    bundle
        .neighbours()
        .forEach(
            neighbour -> edgeOfTopic.put(topics.state(neighbour.number()), edgeOfTopic.size()));
    station = new StationChannel(bundle.stationKey(), bundle.forwardSecret(), bundle.periodNanos());
    post = new Post(link, station, topics.state(bundle.number()), topics.status(bundle.number()));
    mailbox = new Mailbox(bundle, station, refusals, platform.background(), () -> wake.run());
    statusDueNanos = platform.clock().getAsLong();
  }

  /** Turns the motors off and opens the link. */
  public static Robot boot(
      Bundle bundle, Link link, Sensor sensor, Actuator actuator, Platform platform) {
    return boot(bundle, link, sensor, actuator, platform, UnaryOperator.identity());
  }

  /** The bench's seat for a captured robot, which runs what {@code law} makes of its task. */
  @Internal
  public static Robot boot(
      Bundle bundle,
      Link link,
      Sensor sensor,
      Actuator actuator,
      Platform platform,
      UnaryOperator<Task> law) {
    actuator.apply(new Actuation());
    Robot robot = new Robot(bundle, link, sensor, actuator, platform, law);
    List<String> topics = new ArrayList<>(robot.edgeOfTopic.keySet());
    topics.add(new Topics(bundle.fleet()).orders(bundle.number()));
    link.open(topics, robot::receive);
    return robot;
  }

  @Override
  public void onMail(Runnable wake) {
    this.wake = wake;
  }

  /** The round that it has reached; −1 before round 0. Any thread may ask. */
  @Internal
  public long round() {
    Rounds current = rounds;
    return current == null ? Slot.WARM_UP : current.round();
  }

  /** Takes the strength of its Wi-Fi signal, or NaN, for its next statuses. For any thread. */
  @Internal
  public void noteSignal(double dbm) {
    wifiDbm = dbm;
  }

  /** Tells it that its clock will stand still for its law, by {@link #awaitLaw}. */
  @Internal
  public void enterVirtualTime() {
    virtualTime = true;
  }

  /** Waits for a law in a file to answer, and returns whether it then needs another poll. */
  @Internal
  public boolean awaitLaw() {
    Rounds current = rounds;
    return current != null && current.awaitLaw();
  }

  /** How its task has failed in the present run, if it has. Any thread may ask. */
  @Internal
  public Optional<String> taskFailure() {
    return Optional.ofNullable(rounds).flatMap(Rounds::failure);
  }

  /** Takes a fix from a tracker on the robot itself. Call it on the polling thread. */
  public void locate(PoseFix own) {
    keep(new Mail.Located(own, Optional.empty(), platform.clock().getAsLong()));
  }

  /** A tracker's fix does not displace the operator's word. */
  private void keep(Mail.Located located) {
    if (located.fix().confirmed() || fix == null || !fix.fix().confirmed()) {
      fix = located;
    }
  }

  /** Runs on the link's thread. */
  private void receive(String topic, byte[] message) {
    long now = platform.clock().getAsLong();
    try {
      Integer edge = edgeOfTopic.get(topic);
      Rounds current = rounds;
      if (edge == null) {
        mailbox.receive(message, now);
      } else if (current == null) {
        throw new Refused(Refusal.NO_SESSION);
      } else if (current.receive(edge, message, now)) {
        wake.run();
      }
    } catch (Refused e) {
      refusals.count(e.refusal());
    }
  }

  @Override
  public long poll() {
    long now = platform.clock().getAsLong();
    for (Mail mail = mailbox.next(); mail != null; mail = mailbox.next()) {
      read(mail, now);
    }
    Rounds current = rounds;
    boolean ticking = current != null && current.schedule.isSet();
    Rounds stepped = current != null && ticking ? advance(current, now) : null;
    Latches latches = platform.latches();
    latches.saveSoon(now, platform.disk(), wake);
    // Orders are acknowledged once a power cut can no longer undo them. A bad card, which the
    // status reports, holds back only a stop: it must not keep the swarm from every later run.
    boolean settled = !latches.isUnsaved() || (latches.failed() && latches.stop() == 0);
    if (ordersAcknowledged != ordersDone && settled) {
      ordersAcknowledged = ordersDone;
      statusDueNanos = now;
    }
    if (stepped != null || isStatusDue(now)) {
      link.together(() -> send(stepped, now));
    }
    long after = platform.clock().getAsLong();
    long waitNanos = statusDueNanos - after;
    return current != null && ticking
        ? Math.min(waitNanos, current.schedule.dueNanos(current.tick() + 1) - after)
        : waitNanos;
  }

  /** Alerts hurry a status only once the last is answered, so that they cannot fill the channel. */
  private boolean isStatusDue(long now) {
    boolean answered = lease == null || lease.issuedNanos() - statusSentNanos >= 0;
    return now - statusDueNanos >= 0 || (outbox.hasNews() && answered);
  }

  /** A status that is nearly due shares the packet of a frame. */
  private void send(@Nullable Rounds stepped, long now) {
    boolean sent = stepped != null && stepped.send(now);
    if (isStatusDue(sent ? now + Cadence.STATUS_WAIT_NANOS : now)) {
      report(now);
    }
  }

  /**
   * Takes the law's answers, and the tick if one is due. A held round keeps its tick's frame back,
   * until the answer or the next tick comes.
   *
   * @return the rounds, if they have a frame to send now
   */
  private @Nullable Rounds advance(Rounds current, long now) {
    lost = Math.max(0, lost + current.takeAnswers());
    if (current.schedule.tickAt(now) > current.tick()) {
      if (current.isUnsent()) {
        link.together(() -> send(current, now));
      }
      step(current, now);
    }
    return current.isUnsent() && !current.isHeld() ? current : null;
  }

  private void read(Mail mail, long now) {
    Rounds current = rounds;
    if (mail instanceof Mail.Challenged challenged) {
      challenge = challenged.challenge().token();
      statusDueNanos = now;
    } else if (mail instanceof Mail.Answered answered) {
      station.use(answered);
      // At once, since the station cannot open the next frame without the answer.
      report(now);
    } else if (mail instanceof Mail.Leased leased) {
      lease = leased;
      outbox.forgetBefore(leased.lease().eventsTaken());
      if (current != null && leased.lease().run() == current.run().id()) {
        current.schedule.setOnce(leased.arrivalNanos() - leased.lease().elapsedNanos());
      }
    } else if (mail instanceof Mail.Located located) {
      // With no step in sight, a tracker's fix would only go stale.
      if (located.fix().confirmed() || (current != null && current.tick() >= 0)) {
        keep(located);
      }
    } else if (mail instanceof Mail.Stopped stopped) {
      platform.latches().update(stopped.stop(), 0, List.of());
    } else if (mail instanceof Mail.Ordered ordered) {
      obey(ordered.orders());
    }
  }

  private void obey(Orders orders) {
    platform.latches().update(orders.stop(), orders.cleared(), orders.revoked());
    Rounds current = rounds;
    if (orders.run().id() != 0) {
      if (current == null || !current.continuesUnder(orders)) {
        if (current != null) {
          leaveRun();
        }
        Task task = bundle.newTask();
        Optional<Runnable> onAnswer =
            virtualTime ? Optional.empty() : Optional.of(() -> wake.run());
        current =
            new Rounds(
                bundle,
                law.apply(task),
                LawRunner.of(task, bundle.number(), onAnswer),
                orders,
                post,
                outbox,
                refusals,
                platform.recorder());
      }
      current.obey(orders);
    }
    if (current != null) {
      current.shun(platform.latches());
      rounds = current;
    }
    if (orders.start() != 0 && orders.start() != lastStart) {
      lastStart = orders.start();
      startPending = true;
    }
    ordersDone = orders.id();
  }

  private void leaveRun() {
    actuator.apply(new Actuation());
    startPending = false;
    outbox.explain(0, Optional.empty());
    refusals.clear();
    lost = 0;
    overruns = 0;
    lateness.clear();
  }

  private void step(Rounds current, long now) {
    long tick = current.schedule.tickAt(now);
    Inputs in = current.in;
    boolean wasFinished = in.finished;
    if (in.round >= 0 && !wasFinished) {
      overruns += current.overrunsBefore(tick);
      lateness.add(now - current.schedule.dueNanos(current.tick() + 1));
    }
    in.nowNanos = now;
    in.stopped = platform.latches().stop() != 0 || platform.latches().isRevoked(bundle.number());
    in.start = startPending;
    startPending = false;
    in.leaseAgeNanos = lease == null ? Long.MAX_VALUE : now - lease.issuedNanos();
    in.readings.round = current.roundOpenedBy(tick);
    sensor.read(in.readings);
    outbox.explain(in.round, sensor.fault());
    takeFix(in.fix, now);
    lost = Math.max(0, lost + current.step(tick));
    actuator.apply(current.out.actuation);

    if (in.finished && !wasFinished) {
      statusDueNanos = now;
    }
  }

  private void takeFix(Fix into, long now) {
    Mail.Located located = fix;
    fix = null;
    into.fresh = located != null;
    if (located != null) {
      located.copyTo(into, now);
    }
  }

  private void report(long now) {
    if (!link.isUp()) {
      statusDueNanos = now + LINK_WATCH_NANOS;
      return;
    }
    long expired = refusals.snapshot().getOrDefault(Refusal.EXPIRED, 0L);
    station.hello(expired, now).ifPresent(post::toStation);
    Status status = status();
    statusSentNanos = now;
    if (station.hasKeys()) {
      post.toStation(station.seal(Kind.STATUS, status.write(), now));
    }
    statusDueNanos = now + Cadence.STATUS_NANOS + (rounds == null ? 0 : Cadence.STATUS_WAIT_NANOS);
  }

  private Status status() {
    Rounds current = rounds;
    Vitals vitals =
        new Vitals(
            current != null && current.in.readings.batteryValid
                ? current.in.readings.batteryVolts
                : Double.NaN,
            wifiDbm);
    return new Status(
        challenge,
        fingerprint,
        ordersAcknowledged,
        current == null ? Run.NONE : current.run(),
        current == null ? -1 : current.tick(),
        current == null ? 0 : current.newestCodeword(),
        platform.latches().stop(),
        platform.latches().failed(),
        new Counters(
            lost, overruns, lateness.worstNanos(), lateness.p99Nanos(), refusals.snapshot()),
        outbox.first(),
        outbox.send(),
        new Announcement(
            EnumSet.allOf(Ability.class),
            vitals.addTo(current == null ? Sections.NONE : current.addNews(current.inUse()))));
  }
}
