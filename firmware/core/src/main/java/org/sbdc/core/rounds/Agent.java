package org.sbdc.core.rounds;

import org.jspecify.annotations.Nullable;
import org.sbdc.core.Internal;
import org.sbdc.core.body.Wish;
import org.sbdc.core.decoding.Decoder;

/** One robot's part in one run. It knows its own edges and nothing else. For one thread. */
public final class Agent {
  /**
   * Where late frames are skipped, an edge raises an alert when this many of its frames in a row
   * miss their deadline.
   */
  public static final int SILENT_ROUNDS = 25;

  private final ContainedTask task;
  private final Body body;
  private final Wish wish = new Wish();
  private final MotorSupervisor supervisor;
  private final RoundRule skipping;
  private final RoundRule waiting;
  private final boolean enforcing;
  private final Decoder[] edgeDecoders;
  private final Decoder[] sharedDecoders;
  private final Staging staging;
  private final RoundGains gains;
  private final RoundStep step;

  public Agent(Task task, Guard guard, Decoder[] edgeDecoders, Decoder[] sharedDecoders) {
    this(task, task.newBody(), guard, edgeDecoders, sharedDecoders);
  }

  /** With the body given, for a task that sets the efforts itself on wheels that are known. */
  @Internal
  public Agent(
      Task task, Body body, Guard guard, Decoder[] edgeDecoders, Decoder[] sharedDecoders) {
    int degree = task.degree();
    if (edgeDecoders.length != degree || sharedDecoders.length != task.sharedGains()) {
      throw new IllegalArgumentException(
          "the task needs one decoder for each edge and shared gain");
    }
    this.task = new ContainedTask(task);
    this.body = body;
    supervisor = new MotorSupervisor(task.drives());
    skipping = new Deadlines(degree);
    waiting = new Synchronizer(degree, task.usesLateSlots());
    this.enforcing = guard == Guard.ENFORCE;
    this.edgeDecoders = edgeDecoders;
    this.sharedDecoders = sharedDecoders;
    staging = new Staging(degree, task.sharedGains());
    gains = new StagedGains(staging, degree, guard);
    step = new RoundStep(task, this.task, gains);
  }

  /** Decodes a piece and, if the guard allows, stages it for its round. Offer them in order. */
  public void offer(Piece piece, Receipt receipt) {
    Weights decoded = receipt.decoded;
    decoded.set(staging.at(piece.fromRound));
    decoded.number = piece.number;
    // The round now open keeps its weights: the neighbours have been told of them.
    decoded.fromRound = Math.max(piece.fromRound, step.round + 1);
    decoded.epsilon = piece.epsilon;
    decoded.setpoint = piece.setpoint;
    int degree = edgeDecoders.length;
    for (int edge = 0; edge < degree; edge++) {
      boolean included = piece.included[edge];
      receipt.outOfDomain[edge] =
          included && !decode(edgeDecoders, piece.edges, decoded.edges, edge);
      if (!included) {
        decoded.edges[edge] = Double.NaN;
      }
    }
    for (int gain = 0; gain < sharedDecoders.length; gain++) {
      receipt.outOfDomain[degree + gain] =
          !decode(sharedDecoders, piece.shared, decoded.shared, gain);
    }
    receipt.unsafe = !task.isSafe(decoded);
    receipt.staged = !(receipt.unsafe && enforcing);
    if (receipt.staged) {
      staging.stage(decoded);
    }
  }

  private static boolean decode(Decoder[] decoders, double[] subcodewords, double[] into, int at) {
    boolean accepted = decoders[at].accepts(subcodewords[at]);
    if (accepted) {
      into[at] = decoders[at].decode(subcodewords[at]);
    }
    return accepted;
  }

  /** One tick. It closes the open round and opens {@code in.round}, unless it must wait. */
  public void step(Inputs in, Outputs out) {
    out.alerts.clear();
    out.lost = 0;
    RoundRule rule = ruleOf(in);
    boolean waits = rule.takeInFrames(in, out, isHeld()) || isHeld();
    body.sense(in, out.alerts);
    // A task sleeps through a wait, so it cannot tell a bad link from a perfect one. Only one that
    // sets the efforts itself must stay awake.
    step.sense(in, out, !waits || (supervisor.hasMotors() && !body.steers()));
    supervisor.judge(in, body.hazards, out);
    body.describe(in, supervisor.mayDrive() && !failureStops(in));
    step.take(rule, waits, in, out);
    task.drive(in.situation.driving, wish);
    task.withdrawIfFailed(out);
    body.act(wish, out);
    supervisor.gate(out.actuation, failureStops(in));
    rule.fillSlots(in, out);
  }

  private RoundRule ruleOf(Inputs in) {
    return in.waiting.on ? waiting : skipping;
  }

  /** The way home does not depend on the task. */
  private boolean failureStops(Inputs in) {
    return hasFailed() && !in.home.ordered;
  }

  /** Whether the open round has all that it needs to close, but for the task's answer. */
  @Internal
  public boolean isHeld() {
    return step.isHeld();
  }

  /**
   * Closes a {@linkplain #isHeld held} round, if the answer is there now. It comes between two
   * ticks, with the inputs of the last one, so that an answer does not cost a tick. It reads no
   * sensor and does not steer.
   */
  @Internal
  public void resume(Inputs in, Outputs out) {
    out.alerts.clear();
    out.lost = 0;
    step.resume(in, out);
    task.withdrawIfFailed(out);
    if (hasFailed()) {
      supervisor.gate(out.actuation, true);
    }
    ruleOf(in).fillSlots(in, out);
  }

  /** Whether the last step left the task alone. */
  @Internal
  public boolean hasSlept() {
    return !step.isAwake();
  }

  @Internal
  public boolean hasFailed() {
    return task.failure() != null;
  }

  /** What the task threw, or a {@link NanException}; null while it has not failed. */
  @Internal
  public @Nullable Throwable failure() {
    return task.failure();
  }

  /** What the last step passed to {@link Task#publish}. */
  @Internal
  public double agreedGain(int edge) {
    return step.agreed[edge];
  }

  /** What the task aims at in the open round; empty for nothing. It is replaced, never changed. */
  @Internal
  public double[] setpoint() {
    return gains.setpoint();
  }
}
