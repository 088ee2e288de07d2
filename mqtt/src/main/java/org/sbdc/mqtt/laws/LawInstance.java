package org.sbdc.mqtt.laws;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.ref.Cleaner;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.sbdc.mqtt.lawhost.Reply;
import org.sbdc.mqtt.lawhost.Reply.Fault;
import org.sbdc.mqtt.lawhost.Request;
import org.sbdc.mqtt.lawhost.Request.Kind;

/**
 * One robot's own copy of a law, in a host. It checks every answer, whichever language gave it. The
 * host drops the copy once this object is no longer in use.
 */
final class LawInstance {
  private static final AtomicInteger NUMBERS = new AtomicInteger();
  private static final Cleaner CLEANER = Cleaner.create();
  private static final int FLOOD_SHOWN = 400;

  /** What becomes of a law's output, and of its sizes. */
  enum Purpose {
    /** The robot's run, or its replay. What the law prints is shown. */
    RUN,
    /** A call that the robot has made already. */
    CHECK,
    /** The first call, which fixes the sizes. */
    TRIAL
  }

  private final LawFile law;
  private final LawSettings settings;
  private final Purpose purpose;
  private final HostProcess host;
  private final int number = NUMBERS.incrementAndGet();
  private final CompletableFuture<Reply> created;

  LawInstance(LawFile law, LawSettings settings, int lane, Purpose purpose) {
    this.law = law;
    this.settings = settings;
    this.purpose = purpose;
    host = Hosts.of(law, lane);
    created =
        host.send(new Request(Kind.CREATE, number, settings.profile().getBytes(UTF_8)))
            .thenApply(reply -> printed(reply, "robot " + settings.id()));
    CLEANER.register(this, dropping(host, number));
  }

  private static Runnable dropping(HostProcess host, int number) {
    return () -> {
      var unused = host.send(new Request(Kind.DROP, number, new byte[0]));
    };
  }

  /** Whether the host has loaded the law for this robot, or has failed to. */
  boolean isCreated() {
    return created.isDone();
  }

  void awaitCreation() {
    created.join();
  }

  CompletableFuture<Answer> ask(Question question) {
    question.unsent = false;
    Kind kind = question.kind();
    long round = question.round();
    return host.send(Request.asking(kind, number, question.numbers()))
        .thenCombine(created, (reply, creation) -> answer(kind, round, reply, creation));
  }

  private Reply printed(Reply reply, String mark) {
    String text = reply.printed();
    if (purpose == Purpose.RUN && !text.isEmpty()) {
      boolean flood = reply.fault().filter(fault -> fault.kind() == Reply.Kind.FLOOD).isPresent();
      Hosts.print(mark, flood ? text.substring(0, Math.min(text.length(), FLOOD_SHOWN)) : text);
    }
    return reply;
  }

  private Answer answer(Kind kind, long round, Reply reply, Reply creation) {
    if (!reply.printed().isEmpty()) {
      printed(reply, "robot " + settings.id() + ", round " + round);
    }
    Optional<LawFailure> failure =
        creation
            .fault()
            .map(fault -> Faults.whileLoading(law, fault))
            .or(() -> reply.fault().map(fault -> failed(kind, round, fault)))
            .or(() -> flaw(kind, round, reply.numbers()));
    return new Answer(kind == Kind.DRIVE, reply.numbers(), failure);
  }

  private LawFailure failed(Kind kind, long round, Fault fault) {
    String function = fault.function().isEmpty() ? nameOf(kind) : fault.function();
    int line = fault.line() > 0 ? fault.line() : settings.outline().lineOf(function);
    return Faults.inCall(law, fault, call(function, round), line);
  }

  private Optional<LawFailure> flaw(Kind kind, long round, double[] numbers) {
    if (kind == Kind.DRIVE) {
      return flaw("drive", round, numbers, 2, "return a velocity (vx, vy)");
    }
    Answer answer = new Answer(false, numbers, Optional.empty());
    boolean fixed = purpose != Purpose.TRIAL || kind != Kind.START;
    return flaw(
            nameOf(kind),
            round,
            answer.state(),
            fixed ? settings.stateLength() : -1,
            "keep the length of the first state, which start(me) gives")
        .or(
            () ->
                flaw(
                    "tell",
                    round,
                    answer.told(),
                    fixed ? settings.toldLength() : -1,
                    "tell one fixed length"));
  }

  /** The expected length is −1 where any will do. */
  private Optional<LawFailure> flaw(
      String function, long round, double[] result, int expected, String fix) {
    if (expected >= 0 && result.length != expected) {
      return wrong(function, round, count(result.length) + ", and not " + expected, fix);
    }
    if (result.length > LawSettings.MOST_NUMBERS) {
      String limit = "more than the limit of " + LawSettings.MOST_NUMBERS + " numbers";
      return wrong(function, round, limit, "keep large tables in 'params', or in a global");
    }
    if (!Arrays.stream(result).allMatch(Double::isFinite)) {
      return wrong(
          function,
          round,
          Arrays.stream(result).anyMatch(Double::isNaN) ? "NaN" : "an infinite number",
          "look for a division by zero, an overflow, or a mean of no neighbours");
    }
    return Optional.empty();
  }

  static String count(int numbers) {
    return numbers + (numbers == 1 ? " number" : " numbers");
  }

  private Optional<LawFailure> wrong(String function, long round, String result, String fix) {
    return Optional.of(
        LawFailure.inCall(
            law.place(settings.outline().lineOf(function)),
            call(function, round) + " returned " + result,
            fix,
            ""));
  }

  private String call(String function, long round) {
    return "%s of robot %s in round %d".formatted(function, settings.id(), round);
  }

  private static String nameOf(Kind kind) {
    return kind == Kind.DRIVE ? "drive" : kind == Kind.START ? "start" : "step";
  }
}
