package org.sbdc.mqtt.laws;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.sbdc.mqtt.lawhost.Reply;
import org.sbdc.mqtt.lawhost.Reply.Fault;
import org.sbdc.mqtt.lawhost.Request;

/**
 * One host, with a thread for each of its pipes so that it can block nobody. Every request gets a
 * reply, which is a fault once the host has gone. For any thread.
 */
final class HostProcess {
  static final int CALL_SECONDS = 5;
  static final int LOADING_SECONDS = 20;

  /** A small board that has just booted reads numpy from a slow card. */
  private static final int STARTING_SECONDS = 120;

  private static final int WATCH_MILLIS = 250;
  private static final int GRACE_MILLIS = 1000;
  private static final int MOST_STRAY_BYTES_A_SECOND = 1 << 17;
  private static final int LAST_WORDS_CHARACTERS = 300;

  private record Pending(Request.Kind kind, CompletableFuture<Reply> reply) {}

  private final Process process;
  private final Thread strayReader;
  private final BlockingQueue<byte[]> unsent = new LinkedBlockingQueue<>();
  private final Deque<Pending> pending = new ArrayDeque<>();
  private volatile boolean greeted;
  private volatile String lastWords = "";
  private volatile @Nullable Fault endedFor;
  private @Nullable Fault end;
  private int unansweredMillis;

  /**
   * Starts a host, and has it load the law.
   *
   * @param stray takes what the law's libraries write straight to the standard streams
   */
  HostProcess(LawFile law, Consumer<String> stray) {
    try {
      process = HostCommand.of(law).start();
    } catch (IOException noShell) {
      throw new UncheckedIOException(noShell);
    }
    byte[] code = law.isPython() ? law.source().getBytes(UTF_8) : law.jar();
    var unused = send(new Request(Request.Kind.LOAD, 0, code));
    strayReader = thread("sbdc-law-stray", () -> passOn(stray));
    thread("sbdc-law-requests", this::write);
    thread("sbdc-law-replies", this::read);
    thread("sbdc-law-watch", this::watch);
  }

  private static Thread thread(String name, Runnable work) {
    Thread thread = new Thread(work, name);
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  synchronized CompletableFuture<Reply> send(Request request) {
    if (end != null) {
      return CompletableFuture.completedFuture(Reply.of(end));
    }
    Pending call = new Pending(request.kind(), new CompletableFuture<>());
    pending.add(call);
    unsent.add(request.bytes());
    return call.reply;
  }

  synchronized boolean hasEnded() {
    return end != null || endedFor != null;
  }

  private void write() {
    try (OutputStream requests = process.getOutputStream()) {
      for (byte[] next = unsent.take(); next.length > 0; next = unsent.take()) {
        requests.write(next);
        if (unsent.isEmpty()) {
          requests.flush();
        }
      }
    } catch (IOException | InterruptedException gone) {
      // The reader tells why.
    }
  }

  private void read() {
    try (DataInputStream replies = new DataInputStream(process.getInputStream())) {
      for (int matched = 0; matched < Reply.GREETING.length(); ) {
        matched = replies.readByte() == Reply.GREETING.charAt(matched) ? matched + 1 : 0;
      }
      greeted = true;
      while (true) {
        take(Reply.read(replies));
      }
    } catch (IOException | RuntimeException gone) {
      stop();
      failTheRest();
    }
  }

  private void take(Reply reply) {
    Pending call;
    synchronized (this) {
      call = pending.remove();
      unansweredMillis = 0;
    }
    Fault known = endedFor;
    if (known != null && known.kind() == Reply.Kind.FLOOD && reply.fault().isPresent()) {
      // The host tells where the law was, but only this end knows why it was interrupted.
      Fault where = reply.fault().get();
      call.reply.complete(
          Reply.of(new Fault(known.kind(), where.function(), where.line(), "", where.traceback())));
    } else {
      call.reply.complete(reply);
    }
    if (call.kind == Request.Kind.LOAD && reply.fault().isPresent()) {
      endedFor = reply.fault().get();
      throw new IllegalStateException("a host without its law is of no use");
    }
    if (reply.fault().isPresent() && known != null && known.kind() == Reply.Kind.INTERRUPTED) {
      Fault where = reply.fault().get();
      String how =
          "was ended, since another robot's call did not end within " + CALL_SECONDS + " s";
      endedFor = new Fault(Reply.Kind.ENDED, "", where.line(), how, where.traceback());
    }
  }

  private void failTheRest() {
    Fault fault = endedFor;
    if (fault == null) {
      String how =
          process.isAlive() ? "closed its pipe" : "ended with status " + process.exitValue();
      String words = lastWords.replaceAll("\\s+", " ").strip();
      fault = ended(how + (words.isEmpty() ? "" : " (" + words + ")"));
    }
    List<Pending> unanswered;
    synchronized (this) {
      end = greeted ? fault : new Fault(Reply.Kind.NO_HOST, "", 0, fault.cause(), "");
      fault = end;
      unanswered = List.copyOf(pending);
      pending.clear();
    }
    for (Pending call : unanswered) {
      call.reply.complete(Reply.of(fault));
    }
  }

  private static Fault ended(String how) {
    return new Fault(Reply.Kind.ENDED, "", 0, how, "");
  }

  private void passOn(Consumer<String> stray) {
    byte[] buffer = new byte[8192];
    long secondBegan = System.nanoTime();
    int bytes = 0;
    try (InputStream output = process.getErrorStream()) {
      for (int count = output.read(buffer); count >= 0; count = output.read(buffer)) {
        if (System.nanoTime() - secondBegan > 1_000_000_000) {
          secondBegan = System.nanoTime();
          bytes = 0;
        }
        bytes += count;
        String text = new String(buffer, 0, count, UTF_8);
        String words = lastWords + text;
        lastWords = words.substring(Math.max(0, words.length() - LAST_WORDS_CHARACTERS));
        if (bytes > MOST_STRAY_BYTES_A_SECOND) {
          interrupt(Reply.Kind.FLOOD);
        } else if (greeted) {
          stray.accept(text);
        }
      }
    } catch (IOException | InterruptedException gone) {
      // The reader of the replies tells why.
    }
  }

  private void watch() {
    try {
      while (!process.waitFor(WATCH_MILLIS, MILLISECONDS)) {
        if (isOverdue()) {
          interrupt(Reply.Kind.INTERRUPTED);
        }
      }
    } catch (InterruptedException ending) {
      Thread.currentThread().interrupt();
    }
  }

  /** It counts its own looks and not the clock, so that a suspended run does not fail. */
  private synchronized boolean isOverdue() {
    Pending oldest = pending.peek();
    if (oldest == null) {
      return false;
    }
    unansweredMillis += WATCH_MILLIS;
    int seconds =
        switch (oldest.kind) {
          case LOAD -> STARTING_SECONDS;
          case DESCRIBE, CREATE -> LOADING_SECONDS;
          case DROP, START, STEP, DRIVE -> CALL_SECONDS;
        };
    return unansweredMillis > 1000 * seconds;
  }

  /** Asks the host to tell where the law is and to end, and then makes sure that it has. */
  private void interrupt(Reply.Kind why) throws InterruptedException {
    endedFor = new Fault(why, "", 0, "", "");
    List<ProcessHandle> family = process.descendants().toList();
    // Through the handle, since Process.destroy would close the pipe that the answer comes on.
    process.toHandle().destroy();
    process.waitFor(GRACE_MILLIS, MILLISECONDS);
    process.toHandle().destroyForcibly();
    family.forEach(ProcessHandle::destroyForcibly);
  }

  /** Ends the host and all that it has started, and waits until it has gone. */
  void stop() {
    List<ProcessHandle> family = process.descendants().toList();
    unsent.add(new byte[0]);
    try {
      process.waitFor(WATCH_MILLIS, MILLISECONDS);
      process.toHandle().destroyForcibly();
      family.forEach(ProcessHandle::destroyForcibly);
      process.waitFor(GRACE_MILLIS, MILLISECONDS);
      strayReader.join(WATCH_MILLIS);
    } catch (InterruptedException ending) {
      process.toHandle().destroyForcibly();
      Thread.currentThread().interrupt();
    }
  }
}
