package org.sbdc.station.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.Javalin;
import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import io.javalin.util.JavalinException;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.sbdc.station.cli.Json;
import org.sbdc.station.cli.RunException;
import org.sbdc.station.report.Page;

/** The console's routes. Browsers fetch what they lack; nothing is pushed, or queued for them. */
final class Server implements AutoCloseable {
  private static final int MOST_BODY_BYTES = 1 << 20;
  private static final int OK = 200;
  private static final int BROKEN = 500;

  private final AccessCheck gate;
  private final Javalin javalin;
  private final String page = Page.html("console/console.js", "console/console.css", Map.of());

  /** Shared by the commands under way, so that closing can let them answer. */
  private final ReadWriteLock answering = new ReentrantReadWriteLock();

  private final CurrentSwarm current = new CurrentSwarm();
  private volatile boolean closing;

  /** Listens on the first of these ports that is free. */
  Server(AccessCheck gate, InetAddress address, List<Integer> ports) {
    this.gate = gate;
    javalin = listenOnAny(address, ports);
  }

  private Javalin listenOnAny(InetAddress address, List<Integer> ports) {
    try {
      return listen(address, ports.get(0));
    } catch (RunException taken) {
      if (ports.size() == 1) {
        throw taken;
      }
      return listenOnAny(address, ports.subList(1, ports.size()));
    }
  }

  private Javalin listen(InetAddress address, int port) {
    Javalin app =
        Javalin.create(
            config -> {
              config.showJavalinBanner = false;
              config.startupWatcherEnabled = false;
              config.http.disableCompression();
            });
    app.before(this::admit);
    app.get(
        "/",
        context -> context.contentType("text/html; charset=utf-8").result(page.getBytes(UTF_8)));
    app.get("/api/status", context -> reply(context, OK, new StatusJson(current.get()).json(0)));
    app.get("/api/live", this::live);
    app.post("/api/replay/{action}", this::steerReplay);
    app.post("/api/<verb>", this::command);
    app.exception(
        NotFoundResponse.class,
        (missing, context) -> refuse(context, RefusedRequest.UNKNOWN, unknown()));
    app.exception(
        RefusedRequest.class, (denial, context) -> refuse(context, denial.status, denial));
    app.exception(RuntimeException.class, (failure, context) -> refuse(context, BROKEN, failure));
    try {
      return app.start(address.getHostAddress(), port);
    } catch (JavalinException e) {
      throw new RunException(
          "the console cannot listen on %s, port %d. Fix: choose a free --port, or an address of this computer for --listen."
              .formatted(address.getHostAddress(), port),
          e);
    }
  }

  int port() {
    return javalin.port();
  }

  void show(ShownSwarm shown) {
    current.show(shown);
  }

  /** The page itself holds no data, and a browser cannot send it a header, so it needs no token. */
  private void admit(Context context) {
    context.header("Cache-Control", "no-store");
    context.header("X-Content-Type-Options", "nosniff");
    context.header("Content-Security-Policy", "frame-ancestors 'none'");
    context.header("Referrer-Policy", "same-origin");
    gate.checkSite(context.header("Host"), context.header("Origin"));
    if (!context.path().equals("/") && !isStopFromAnEarlierPage(context)) {
      gate.checkToken(context.header("Authorization"));
    }
  }

  private boolean isStopFromAnEarlierPage(Context context) {
    return context.path().equals("/api/" + Verb.STOP.path)
        && gate.isEarlierToken(context.header("Authorization"));
  }

  private void live(Context context) {
    String run = String.valueOf(context.queryParam("run"));
    reply(
        context,
        OK,
        new StatusJson(current.get())
            .update(run, count(context, "round"), count(context, "alert")));
  }

  private static long count(Context context, String name) {
    String text = context.queryParam(name);
    try {
      return text == null ? -1 : Long.parseLong(text);
    } catch (NumberFormatException e) {
      throw RefusedRequest.malformed("'" + name + "' must be a whole number");
    }
  }

  private void steerReplay(Context context) throws IOException {
    String body = bodyOf(context);
    ShownSwarm shown = current.get();
    Player player =
        shown
            .player()
            .orElseThrow(
                () -> new RefusedRequest(RefusedRequest.UNKNOWN, "only a replay can do this"));
    reply(
        context,
        OK,
        player.carryOut(context.pathParam("action"), ApiRequest.parse(body, shown.scenario())));
  }

  private static String bodyOf(Context context) throws IOException {
    byte[] body = context.bodyInputStream().readNBytes(MOST_BODY_BYTES + 1);
    if (body.length > MOST_BODY_BYTES) {
      throw new RefusedRequest(
          RefusedRequest.TOO_LARGE,
          "a command may have 1 MB at most: send many weights in several parts");
    }
    return new String(body, UTF_8);
  }

  private void command(Context context) throws IOException {
    Verb verb = Verb.at(context.pathParam("verb")).orElseThrow(Server::unknown);
    String body = bodyOf(context);
    ShownSwarm shown = current.forACommand();
    ApiRequest request = ApiRequest.parse(body, shown.scenario());
    answering.readLock().lock();
    try {
      Map<String, Object> outcome =
          new Commands(current, shown, request, () -> closing).carryOut(verb);
      if (isStopFromAnEarlierPage(context)) {
        // Such a token may read nothing.
        outcome.put("alerts", List.of());
      }
      byte[] answer = Json.text(outcome).getBytes(UTF_8);
      // Sent here and now: a stop may end the station before Javalin would get to it.
      context.contentType("application/json").res().setContentLength(answer.length);
      try (OutputStream out = context.res().getOutputStream()) {
        out.write(answer);
      }
    } finally {
      answering.readLock().unlock();
    }
  }

  private static RefusedRequest unknown() {
    return new RefusedRequest(
        RefusedRequest.UNKNOWN, "there is no such command: GET /api/status, or POST /api/VERB");
  }

  private static void refuse(Context context, int status, RuntimeException cause) {
    // A failure's own words could hold anything, a secret too.
    String message =
        cause instanceof RefusedRequest
            ? String.valueOf(cause.getMessage())
            : "internal error: " + cause.getClass().getName();
    reply(context, status, Map.of("error", message));
  }

  private static void reply(Context context, int status, Map<String, Object> json) {
    context.status(status).contentType("application/json").result(Json.text(json).getBytes(UTF_8));
  }

  @Override
  public void close() {
    closing = true;
    try {
      if (answering.writeLock().tryLock(1, TimeUnit.SECONDS)) {
        answering.writeLock().unlock();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    javalin.stop();
  }
}
