package org.sbdc.station.manager;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sbdc.core.rounds.Alerts;
import org.sbdc.core.rounds.Piece;
import org.sbdc.mqtt.bundle.Bundle;
import org.sbdc.mqtt.frames.Ability;
import org.sbdc.mqtt.frames.Counters;
import org.sbdc.mqtt.frames.Event;
import org.sbdc.mqtt.frames.Run;
import org.sbdc.mqtt.frames.Status;
import org.sbdc.mqtt.frames.Telemetry;
import org.sbdc.mqtt.frames.Vitals;
import org.sbdc.mqtt.frames.WaitingTerms;

/** One robot, and what the manager has heard from it. */
final class Member {
  private static final long SILENCE_NANOS = 2_000_000_000L;

  final int index;
  final Bundle bundle;
  final List<Integer> edges;
  final Session session;
  final ReceiptCheck receipts;
  final LastPose pose;
  final BatteryCheck battery;
  final OwedOrders orders = new OwedOrders();
  final SlowLinkCheck link = new SlowLinkCheck();

  private final Abilities inRun;
  private @Nullable Status status;
  private @Nullable Telemetry telemetry;
  private Counters earlierBoots = Counters.ZERO;
  private long heardNanos;
  private OptionalLong pauseEndedNanos = OptionalLong.empty();
  private long cloneHeardNanos;
  private long eventsTaken;
  private long firstRound;
  private boolean present;
  private boolean cloned;
  private boolean knowsRevocations;

  Member(
      int index,
      Bundle bundle,
      List<Integer> edges,
      Session session,
      Abilities inRun,
      LastPose pose) {
    this.pose = pose;
    battery = new BatteryCheck(bundle);
    this.inRun = inRun;
    this.index = index;
    this.bundle = bundle;
    this.edges = edges;
    this.session = session;
    receipts = new ReceiptCheck(bundle);
  }

  /** The scenario's index of one of its edges. Past its edges come the shared gains, on none. */
  int edgeAt(int position) {
    return position >= 0 && position < edges.size() ? edges.get(position) : Alerts.NO_EDGE;
  }

  /** Takes the first status of a boot that has proved itself. */
  void booted(Status first, Run run) {
    // A copy that takes over from another is in the run already, but its totals are out of date.
    boolean carriesOn = status == null && first.run().id() == run.id();
    boolean missedAStartOver = status == null && run.continues(first.run());
    earlierBoots = counters();
    status = first;
    receipts.forgetHoldings();
    telemetry = null;
    cloned = false;
    eventsTaken = first.firstEvent();
    orders.withdrawStart();
    orders.beginAfresh(run.started() && !carriesOn && !missedAStartOver);
  }

  void heard(Status newest, Run run, long arrivalNanos) {
    if (status != null && status.run().id() != newest.run().id()) {
      session.refuseEarlierFrames();
      boolean goesOn = newest.run().continues(status.run());
      earlierBoots = goesOn ? counters() : status.run().id() == 0 ? earlierBoots : Counters.ZERO;
    }
    status = newest;
    orders.heard(newest, isIn(run));
    knowsRevocations |= orders.areAcknowledged();
    heardNanos = arrivalNanos;
    present = true;
  }

  void heard(Telemetry newest, long arrivalNanos) {
    telemetry = newest;
    pose.heard(newest, arrivalNanos);
    heardNanos = arrivalNanos;
    present = true;
  }

  void heardClone(long arrivalNanos) {
    cloned = true;
    cloneHeardNanos = arrivalNanos;
  }

  /** The time in which the station stood still counts against no robot. */
  void excusePause(long nowNanos) {
    pauseEndedNanos = OptionalLong.of(nowNanos);
    link.excusePause(nowNanos);
  }

  /** For a robot that is about to enter a run. It must not take its start for its pose wrongly. */
  void checkPose(long nowNanos) {
    if (pose.isAwayOnOdometry(nowNanos) && !orders.rejoins()) {
      orders.distrustPose();
    }
    if (orders.rejoins()) {
      pose.forget(nowNanos);
    }
  }

  /** Whether it may have lacked, in a round, an honest codeword that its neighbours had. */
  boolean wasBehindIn(long round) {
    return orders.owePieceUpTo(round) || receipts.cameTooLateFor(round);
  }

  /** Notes the time, and returns whether the robot has only now been silent for too long. */
  boolean fallsSilent(long nowNanos) {
    boolean was = present;
    cloned &= nowNanos - cloneHeardNanos <= SILENCE_NANOS;
    present &= nowNanos - Math.max(heardNanos, pauseEndedNanos.orElse(heardNanos)) <= SILENCE_NANOS;
    return was && !present;
  }

  /** The events of a status that no earlier one brought. */
  List<Event> takeEvents(Status newest) {
    long known = Math.max(0, eventsTaken - newest.firstEvent());
    eventsTaken = Math.max(eventsTaken, newest.firstEvent() + newest.events().size());
    return newest.events().stream().skip(known).toList();
  }

  /** Sets the round in which a boot that is new to the run begins, if the run waits. */
  void beginIn(long round) {
    firstRound = Math.max(0, round);
  }

  long firstRound() {
    return firstRound;
  }

  void enter(Run run) {
    firstRound = 0;
    telemetry = null;
    boolean missedAStartOver = status != null && run.continues(status.run());
    orders.enter(run, isIn(run) || missedAStartOver);
    receipts.clear();
  }

  /** Enters a run that no boot of it has been in, at a later round than 0. */
  void startOver(long round) {
    beginIn(round);
    orders.enter(Run.NONE, false);
    receipts.forgetHoldings();
  }

  void give(Piece meant, Piece sent) {
    orders.add(sent);
    receipts.expect(meant);
  }

  void noteRevocation(int robot) {
    present &= robot != index;
    knowsRevocations = false;
    orders.revise();
  }

  Optional<Status> status() {
    return Optional.ofNullable(status);
  }

  Optional<Telemetry> telemetry() {
    return Optional.ofNullable(telemetry);
  }

  /** Its battery and signal, for as long as it is heard. */
  Vitals vitals() {
    return status == null || !present ? Vitals.UNKNOWN : Vitals.in(status);
  }

  long heardNanos() {
    return heardNanos;
  }

  long eventsTaken() {
    return eventsTaken;
  }

  boolean isPresent() {
    return present;
  }

  boolean isCloned() {
    return cloned;
  }

  /** Whether it has acknowledged orders since the latest revocation. */
  boolean knowsRevocations() {
    return knowsRevocations;
  }

  /** Those that its boot has announced. */
  Set<Ability> abilities() {
    return status == null ? Set.of() : status.announcement().abilities();
  }

  /** Whether a boot of it is known that could take part in the run. */
  boolean isAdmitted() {
    return holdsItsBundle() && inRun.admits(this);
  }

  /** What it must be flashed for, in words; empty if nothing. */
  String lackedAbilities() {
    return inRun.lackedBy(this);
  }

  boolean holdsItsBundle() {
    return status != null && session.matchesBundle(status);
  }

  boolean isReady() {
    return present && isAdmitted();
  }

  boolean hasFinished() {
    return status != null && roundOf(status) >= status.run().lastRound();
  }

  /** The round that a status says its robot is in. */
  static long roundOf(Status status) {
    return WaitingTerms.in(status.announcement().inUse())
        .map(WaitingTerms::round)
        .orElse(status.run().roundAt(status.tick()));
  }

  long latchedStop() {
    return status == null ? 0 : status.stop();
  }

  boolean isIn(Run run) {
    return run.id() != 0 && status != null && status.run().id() == run.id();
  }

  Counters counters() {
    return status == null ? earlierBoots : earlierBoots.plus(status.counters());
  }
}
