package org.sbdc.station.manager;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import org.sbdc.core.Internal;
import org.sbdc.core.rounds.Piece;
import org.sbdc.mqtt.bundle.Bundle;
import org.sbdc.mqtt.frames.Kind;
import org.sbdc.mqtt.frames.Refusal;
import org.sbdc.mqtt.frames.RefusalCounts;
import org.sbdc.mqtt.frames.Refused;
import org.sbdc.mqtt.frames.Run;
import org.sbdc.mqtt.frames.Token;
import org.sbdc.mqtt.frames.Topics;
import org.sbdc.mqtt.link.Link;
import org.sbdc.mqtt.timing.Node;
import org.sbdc.mqtt.timing.Workers;
import org.sbdc.station.chassis.KeepOut;
import org.sbdc.station.fleet.Fleet;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.theory.Theory;

/**
 * The manager, for one boot of the station. One thread polls it, such as a {@link
 * org.sbdc.mqtt.timing.RealTimeLoop}; any may call the rest. Whoever made the link closes it.
 */
public final class Manager implements Node {
  private static final long IDLE_NANOS = 100_000_000L;
  private static final int INBOX_MESSAGES = 1 << 16;
  private static final long INBOX_BYTES = 1 << 28;

  /**
   * How to run.
   *
   * @param clock monotonic, in nanoseconds
   * @param lastRound empty for a run with no end
   * @param folder where stops, revocations, cuts and new weights are kept through a restart
   * @param disk saves there what the manager decides by itself
   */
  public record Setup(
      LongSupplier clock, Pace pace, OptionalLong lastRound, Optional<Path> folder, Executor disk) {
    /** With a thread of its own for the disk. */
    public Setup(LongSupplier clock, Pace pace, OptionalLong lastRound, Optional<Path> folder) {
      this(clock, pace, lastRound, folder, Workers.named("sbdc-disk"));
    }
  }

  private record Source(Member member, boolean status) {}

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Arrival(Source source, byte[] message, long nanos) {}

  private final StateStore store;
  private final Roster roster;
  private final RunClock clock;
  private final Announcer announcer;
  private final Lookahead lookahead;
  private final Broadcasts broadcasts;
  private final OrderSender orders;
  private final ArmedStart start = new ArmedStart();
  private final CommandQueue commands;
  private final RunStarter starter;
  private final Homing homing;
  private final FixRelay fixes;
  private final FrameSubscription frames;
  private final Controls controls;
  private final Tracking tracking;
  private final SeriesHold seriesHold = new SeriesHold();
  private final TamperWatch tampering;
  private final LiarWatch liars;
  private final ReportReceiver reports;
  private final ViewBuilder views;
  private final PauseWatch pauses;
  private final Map<String, Source> sources = new HashMap<>();
  private final Queue<Arrival> inbox = new ArrayBlockingQueue<>(INBOX_MESSAGES);
  private final AtomicLong inboxBytes = new AtomicLong();
  private final RefusalCounts refusals = new RefusalCounts();

  /** What the stored state lost in being fitted to the scenario. */
  private final Set<String> undone = new LinkedHashSet<>();

  private final Executor disk;
  private boolean polled;
  private boolean toldOfDisk;

  private volatile Runnable wake = () -> {};

  private Manager(Fleet fleet, Theory theory, Link link, Setup setup) {
    Topics topics = new Topics(fleet.id());
    Session.Station station =
        new Session.Station(Token.random(), new AtomicLong()::incrementAndGet, fleet.signingKey());
    List<List<Integer>> incident = fleet.scenario().incidentEdges();
    KeepOut keepOut = new KeepOut(fleet.scenario());
    Abilities abilities = new Abilities(fleet.scenario(), keepOut);
    List<Member> members = new ArrayList<>();
    for (Bundle bundle : fleet.bundles()) {
      String topic = topics.orders(bundle.number());
      Session session = new Session(station, bundle, message -> link.publish(topic, message));
      Member member =
          new Member(
              members.size(),
              bundle,
              incident.get(members.size()),
              session,
              abilities,
              lastPose(fleet.scenario(), members.size()));
      members.add(member);
      sources.put(topics.state(bundle.number()), new Source(member, false));
      sources.put(topics.status(bundle.number()), new Source(member, true));
    }
    disk = setup.disk;
    store = new StateStore(fleet, setup.folder, state -> state.reconciled(theory, undone::add));
    roster = new Roster(members, abilities, store);
    clock = new RunClock(setup.clock, fleet.bundles().get(0).periodNanos(), setup.pace, abilities);
    announcer = new Announcer(fleet.scenario(), clock);
    lookahead = new Lookahead(clock);
    broadcasts = new Broadcasts(roster, clock, lookahead, announcer, theory);
    orders = new OrderSender(roster, clock);
    homing = new Homing(roster, clock, announcer, keepOut);
    long lastRound = setup.lastRound.orElse(Run.NEVER);
    commands =
        new CommandQueue(
            new Swarm(
                store,
                roster,
                clock,
                broadcasts,
                orders,
                start,
                homing,
                announcer,
                theory,
                lastRound),
            announcer);
    frames = new FrameSubscription(roster, link, topics.everyState());
    starter = new RunStarter(roster, clock, orders, start, commands);
    fixes = new FixRelay(roster, clock, keepOut, homing.homes);
    controls =
        new Controls(commands, store, roster, clock, fixes, announcer, theory, () -> wake.run());
    tracking = new Tracking(commands, start, roster, announcer, () -> wake.run());
    tampering = new TamperWatch(roster, clock, announcer, commands);
    liars = new LiarWatch(roster, clock, announcer, commands, fixes);
    reports = new ReportReceiver(roster, clock, orders, announcer, commands, tampering, liars);
    views = new ViewBuilder(roster, clock, broadcasts, start);
    pauses = new PauseWatch(roster, announcer);
  }

  private static LastPose lastPose(Scenario scenario, int robot) {
    return new LastPose(scenario.task().motion().map(any -> scenario.robots().get(robot)));
  }

  /**
   * Opens the link. The manager gathers the robots, or takes over the run that they are in.
   *
   * @param theory of the fleet's scenario
   */
  public static Manager boot(Fleet fleet, Theory theory, Link link, Setup setup) {
    Manager manager = new Manager(fleet, theory, link, setup);
    Topics topics = new Topics(fleet.id());
    link.open(List.of(topics.everyState(), topics.everyStatus()), manager::receive);
    return manager;
  }

  public void listen(Listener listener) {
    announcer.listen(listener);
  }

  public Controls controls() {
    return controls;
  }

  @Internal
  public Tracking tracking() {
    return tracking;
  }

  @Internal
  public SeriesHold seriesHold() {
    return seriesHold;
  }

  public SwarmView view() {
    synchronized (commands) {
      return views.view(refusals.snapshot());
    }
  }

  /** The view, with what only a station that is running can know. */
  @Internal
  public LiveView live() {
    synchronized (commands) {
      return views.live(view());
    }
  }

  /** The view's phase, at less cost. */
  public SwarmView.Phase phase() {
    synchronized (commands) {
      return views.phase();
    }
  }

  /** Whether a start has been given that has not yet become orders. */
  public boolean isStarting() {
    synchronized (commands) {
      return start.isArmed();
    }
  }

  @Internal
  public HomeStatus homing() {
    synchronized (commands) {
      return homing.status();
    }
  }

  public Run run() {
    synchronized (commands) {
      return clock.run();
    }
  }

  /**
   * Whether every robot that is there has acknowledged the run's end, and so sent its last counts.
   */
  public boolean hasLastWord() {
    synchronized (commands) {
      return roster.members().stream()
          .allMatch(
              member ->
                  !member.isPresent()
                      || (member.orders.areAcknowledged()
                          && (!clock.run().started() || member.hasFinished())));
    }
  }

  /** The robots' tick at this moment; −1 before their first. */
  public long tick() {
    synchronized (commands) {
      return clock.tick();
    }
  }

  /** The round of the robot furthest ahead; −1 before round 0. */
  @Internal
  public long round() {
    synchronized (commands) {
      return clock.round();
    }
  }

  /**
   * The insider's seat, for the bench: broadcasts the honest codeword again to some robots, and
   * lets each piece be changed between its encoding and its seal.
   */
  public void broadcastThrough(BiConsumer<Integer, Piece> insider, BitSet robots, long fromRound) {
    synchronized (commands) {
      broadcasts.broadcastThrough(insider, robots, fromRound);
    }
    wake.run();
  }

  /** Tells an insider of each round when its codeword is due, under the manager's lock. */
  @Internal
  public void seat(LongConsumer insider) {
    synchronized (commands) {
      lookahead.seat(insider);
    }
  }

  @Override
  public void onMail(Runnable wake) {
    this.wake = wake;
  }

  /** Runs on the link's thread, and only hands the bytes over. */
  private void receive(String topic, byte[] message) {
    Source source = sources.get(topic);
    if (source == null) {
      refusals.count(Refusal.NO_SESSION);
    } else if (Kind.COMPACT_STATE.begins(message)) {
      // It holds nothing for the station, which listens only for the released layout.
    } else if (inboxBytes.get() < INBOX_BYTES
        && inbox.offer(new Arrival(source, message, clock.nanos()))) {
      inboxBytes.addAndGet(message.length);
      wake.run();
    } else {
      refusals.count(Refusal.OVERFLOW);
    }
  }

  @Override
  public long poll() {
    commands.takeTurn(this::advance);
    store.saveSoon(clock.nanos(), disk, wake);
    return IDLE_NANOS;
  }

  private void advance() {
    long now = clock.nanos();
    if (!polled) {
      polled = true;
      announceStoredState();
    }
    pauses.check(now);
    fixes.takeOffered();
    // Only what is there now, so that a flood cannot keep orders and leases from going out.
    for (int left = inbox.size(); left > 0; left--) {
      take(inbox.remove());
      commands.carryOutWaiting();
    }
    frames.update();
    reports.noticeTrouble(now);
    liars.answer();
    starter.advance();
    homing.advance();
    commands.give(Swarm::passEvents);
    lookahead.advance(tampering);
    commands.carryOutWaiting();
    orders.sendDue();
    fixes.sendHeld();
    Optional<String> failure = store.failure();
    if (failure.isPresent() && !toldOfDisk) {
      announcer.note("the last command is in effect, but " + failure.get());
    }
    toldOfDisk = failure.isPresent();
  }

  /** This waits for the first poll, because nobody listens before it. */
  private void announceStoredState() {
    undone.forEach(announcer::note);
    roster.plan().missingLink().ifPresent(robot -> announcer.notice(robot, Notice.SPLIT));
  }

  private void take(Arrival arrival) {
    inboxBytes.addAndGet(-arrival.message.length);
    try {
      if (arrival.source.status) {
        reports.status(arrival.source.member, arrival.message, arrival.nanos);
      } else {
        reports.frame(arrival.source.member, arrival.message, arrival.nanos);
      }
    } catch (Refused e) {
      refusals.count(e.refusal());
    }
  }
}
