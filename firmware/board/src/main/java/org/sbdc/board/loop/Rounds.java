package org.sbdc.board.loop;

import java.util.Optional;
import org.sbdc.core.body.AlertKind;
import org.sbdc.core.decoding.Decoder;
import org.sbdc.core.driving.UnsteeredBody;
import org.sbdc.core.rounds.Agent;
import org.sbdc.core.rounds.Inputs;
import org.sbdc.core.rounds.Outputs;
import org.sbdc.core.rounds.Piece;
import org.sbdc.core.rounds.Receipt;
import org.sbdc.core.rounds.Slot;
import org.sbdc.core.rounds.Task;
import org.sbdc.mqtt.bundle.Bundle;
import org.sbdc.mqtt.frames.Ability;
import org.sbdc.mqtt.frames.Event;
import org.sbdc.mqtt.frames.HomeOrder;
import org.sbdc.mqtt.frames.HomeReport;
import org.sbdc.mqtt.frames.Orders;
import org.sbdc.mqtt.frames.RefusalCounts;
import org.sbdc.mqtt.frames.Refused;
import org.sbdc.mqtt.frames.Run;
import org.sbdc.mqtt.frames.Sections;
import org.sbdc.mqtt.frames.TaskFailure;
import org.sbdc.mqtt.laws.LawRunner;
import org.sbdc.mqtt.sealing.Frame;

/**
 * One robot's rounds in one run: its core, schedule and edges. For the loop's thread, but for
 * {@link #receive}.
 */
final class Rounds {
  private static final long NOTICEABLE_NANOS = 100_000;

  final Inputs in;
  final Outputs out;
  final Schedule schedule;

  private final int number;
  private final Task task;
  private final Agent agent;
  private final EdgeChannel[] edges;
  private final Post post;
  private final Outbox outbox;
  private final Recorder recorder;
  private final RoundMode mode;
  private final Pacing pacing;
  private final Reporter reporter;
  private final long rejoin;
  private final Optional<LawRunner> law;
  private Transmitter transmitter;
  private Sections terms = Sections.NONE;
  private volatile long round = Slot.WARM_UP;
  private Run run;
  private long tick = -1;

  private long newestCodeword;

  /** The id of the last order to go home. From the first on, no step is part of the run's data. */
  private long homeOrder;

  private boolean unsent;

  Rounds(
      Bundle bundle,
      Task task,
      Optional<LawRunner> law,
      Orders first,
      Post post,
      Outbox outbox,
      RefusalCounts refusals,
      Recorder recorder) {
    this.law = law;
    this.post = post;
    this.outbox = outbox;
    this.recorder = recorder;
    number = bundle.number();
    run = first.run();
    rejoin = first.rejoin();
    this.task = task;
    agent =
        new Agent(
            task,
            UnsteeredBody.orOwn(task, bundle.coreSettings()),
            bundle.guard(),
            bundle.neighbours().stream().map(Bundle.Neighbour::decoder).toArray(Decoder[]::new),
            bundle.sharedDecoders().toArray(Decoder[]::new));
    in = new Inputs(task);
    in.rejoined = rejoin != 0;
    out = new Outputs(task);
    schedule = new Schedule(bundle.periodNanos());
    mode = RoundMode.of(first.sections(), in, out, task, bundle.periodNanos());
    pacing = new Pacing(bundle.periodNanos(), task.drives(), mode, in, post.station());
    edges =
        bundle.neighbours().stream()
            .map(neighbour -> new EdgeChannel(neighbour, task.width(), pacing, refusals))
            .toArray(EdgeChannel[]::new);
    reporter = new Reporter(task, in, out, edges, mode);
    transmitter = new ReleasedTransmitter(post, edges, mode, reporter);
    recorder.began(run.id());
  }

  Run run() {
    return run;
  }

  /** Whether these orders are for this part in this run, and not for a new one. */
  boolean continuesUnder(Orders orders) {
    return orders.run().id() == run.id() && (orders.rejoin() == 0 || orders.rejoin() == rejoin);
  }

  /** The abilities that the robot uses, for a station that takes the run over. */
  Sections inUse() {
    return mode.announce(Sections.of(terms.abilities()));
  }

  long tick() {
    return tick;
  }

  /** The open round. Any thread may ask. */
  long round() {
    return round;
  }

  long newestCodeword() {
    return newestCodeword;
  }

  /** How the task has failed, if it has. */
  Optional<String> failure() {
    return Optional.ofNullable(agent.failure()).map(FailureText::of);
  }

  /** Adds to a status how the task has failed, and how far the robot is from home. */
  Sections addNews(Sections sections) {
    Sections withFailure =
        failure().map(words -> TaskFailure.addTo(sections, words)).orElse(sections);
    return in.home.ordered
        ? new HomeReport(homeOrder, out.actuation.state, in.home.metresLeft).addTo(withFailure)
        : withFailure;
  }

  private void headFor(HomeOrder home) {
    if (home.id() != homeOrder) {
      homeOrder = home.id();
      in.home.xMetres = home.xMetres();
      in.home.yMetres = home.yMetres();
      in.home.headingRadians = home.headingRadians();
      in.home.metresLeft = Double.POSITIVE_INFINITY;
    }
  }

  void obey(Orders orders) {
    Optional<HomeOrder> home = HomeOrder.in(orders.sections());
    in.home.ordered = home.isPresent();
    home.ifPresent(this::headFor);
    boolean compact = orders.sections().has(Ability.COMPACT_FRAMES);
    if (compact != terms.has(Ability.COMPACT_FRAMES)) {
      transmitter =
          compact
              ? new CompactTransmitter(post, edges, in, out, pacing, reporter)
              : new ReleasedTransmitter(post, edges, mode, reporter);
    }
    terms = orders.sections();
    mode.obey(terms);
    reporter.obey(terms);
    transmitter.startAfresh();
    // A start is final: rounds that have been counted cannot be numbered anew.
    run =
        new Run(
            run.id(),
            run.started() ? run.zeroTick() : orders.run().zeroTick(),
            orders.run().lastRound());
    for (int edge = 0; edge < edges.length; edge++) {
      in.gone[edge] = orders.edges().get(edge).leftOut();
      edges[edge].renew(orders.edges().get(edge), run.id(), post.station().boot());
    }
    for (Piece piece : orders.pieces()) {
      if (piece.number > newestCodeword) {
        newestCodeword = piece.number;
        Receipt receipt = new Receipt(task.degree(), task.sharedGains());
        recorder.offered(piece);
        agent.offer(piece, receipt);
        outbox.add(new Event.Decoded(run.id(), receipt));
      }
    }
  }

  /** Closes the edges to revoked robots, and all edges if this robot is one. */
  void shun(Latches latches) {
    for (int edge = 0; edge < edges.length; edge++) {
      if (latches.isRevoked(edges[edge].neighbour()) || latches.isRevoked(number)) {
        edges[edge].revoke();
        in.gone[edge] = true;
      }
    }
  }

  /** Called on the link's thread. Returns whether the next deadline has come noticeably nearer. */
  boolean receive(int edge, byte[] message, long nowNanos) throws Refused {
    long before = schedule.dueNanos(0);
    edges[edge].receive(Frame.of(message), number, schedule, nowNanos);
    return before - schedule.dueNanos(0) > NOTICEABLE_NANOS;
  }

  /** The ticks that the loop has missed before this one, and any round that its law has. */
  long overrunsBefore(long newTick) {
    return newTick - tick - 1 + (agent.isHeld() ? mode.roundsLostToAHeldTick() : 0);
  }

  /** The round that the given tick opens, if it opens one. */
  long roundOpenedBy(long newTick) {
    return mode.roundOpenedBy(run, newTick);
  }

  /**
   * Steps the core into the given tick. The caller has filled in the inputs that are not frames.
   *
   * @return by how much the count of lost frames has grown
   */
  long step(long newTick) {
    for (EdgeChannel edge : edges) {
      edge.readUpTo(newTick, in.nowNanos);
    }
    boolean onTime = mode.takeFrames(edges, run, tick, newTick);
    tick = newTick;
    long open = round;
    agent.step(in, out);
    if (homeOrder == 0) {
      recorder.stepped(in, out);
    }
    // The station starts a run once every robot is on time, and a law that still loads is not.
    reporter.stepped(agent, onTime && law.map(LawRunner::isLoaded).orElse(true));
    unsent = true;
    return follow(open);
  }

  /**
   * Takes the answers of a law in a file, and closes the round that was held for one.
   *
   * @return by how much the count of lost frames has grown
   */
  long takeAnswers() {
    if (law.isEmpty()) {
      return 0;
    }
    law.get().deliver(recorder::answered);
    if (!agent.isHeld() || !law.get().hasAnswer()) {
      return 0;
    }
    long open = round;
    agent.resume(in, out);
    if (homeOrder == 0) {
      recorder.resumed(in, out);
    }
    reporter.called(agent);
    return follow(open);
  }

  /** For virtual time: waits for the law, and returns whether it has answers to take. */
  boolean awaitLaw() {
    return law.isPresent() && law.get().await();
  }

  /** Whether the open round waits for nothing but the law. */
  boolean isHeld() {
    return agent.isHeld();
  }

  /** Whether {@link #send} has yet to follow the last tick. */
  boolean isUnsent() {
    return unsent;
  }

  /** Passes on what the core has asked and raised, since this round was the open one. */
  private long follow(long open) {
    law.ifPresent(LawRunner::send);
    round = out.round;
    for (int alert = 0; alert < out.alerts.count(); alert++) {
      long round = Math.max(0, out.used.round == open ? open : out.round);
      if (reporter.stationKnows(out.alerts.kind(alert), AlertKind.NO_FIXES)) {
        outbox.add(new Event.Raised(round, out.alerts.kind(alert), out.alerts.edge(alert)));
      }
    }
    return mode.stepped(edges, run, tick);
  }

  /** Publishes what is due after the last step, and returns whether that was anything. */
  boolean send(long nowNanos) {
    unsent = false;
    return transmitter.send(tick, nowNanos);
  }
}
