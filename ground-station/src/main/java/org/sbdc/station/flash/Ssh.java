package org.sbdc.station.flash;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.sbdc.core.Internal;

/** Runs {@code board.sh} on one board, through the user's own ssh, keys and configuration. */
@Internal
public final class Ssh {
  /** What the script is to do. */
  enum Verb {
    PROBE,
    INSTALL,
    BLINK,
    RECORDINGS
  }

  private static final long LONGEST_MINUTES = 20;
  private static final int MOST_LINES = 1000;
  private static final int LONGEST_LINE = 2000;

  /**
   * The only command that a board is ever given. All else reaches it on standard input: a line with
   * sudo's password or nothing, then files in a tar stream. The shell's own read and printf keep
   * the password out of every command line.
   */
  private static final String UNPACK_AND_RUN =
      """
      IFS= read -r password; d=$(mktemp -d "${TMPDIR:-/var/tmp}/sbdc.XXXXXX") || exit; \
      trap "rm -rf \\"\\$d\\"" EXIT; trap "" HUP PIPE; tar -xmf - -C "$d" || exit; \
      if [ "$(id -u)" = 0 ]; then sh "$d/board.sh" "$1"; \
      elif [ -z "$password" ]; then LC_ALL=C sudo -n sh "$d/board.sh" "$1"; \
      else printf "%s\\n" "$password" | LC_ALL=C sudo -kSp "" sh "$d/board.sh" "$1"; fi\
      """;

  private final Optional<Path> configuration;
  private final Host host;
  private final SudoPassword fleetPassword;
  private String password = "";

  Ssh(Optional<Path> configuration, Host host, SudoPassword fleetPassword) {
    this.configuration = configuration;
    this.host = host;
    this.fleetPassword = fleetPassword;
  }

  /**
   * Tells the listener of each of the script's steps as it begins. Only a board that asks for the
   * password is sent it.
   */
  BoardReply run(Verb verb, Payload payload, Consumer<String> steps) {
    return run(verb, payload, steps, line -> false);
  }

  /** The same, for output too long to keep: a line that {@code bulk} takes is left out. */
  BoardReply run(Verb verb, Payload payload, Consumer<String> steps, Predicate<String> bulk) {
    BoardReply reply = session(verb, payload, steps, bulk);
    if (reply.wantsPassword() && password.isEmpty()) {
      password = fleetPassword.get();
      reply = password.isEmpty() ? reply : session(verb, payload, steps, bulk);
    }
    // Spaces at its ends may belong to a password, or be an editor's.
    if (reply.refusesPassword() && !password.equals(password.strip())) {
      password = password.strip();
      reply = session(verb, payload, steps, bulk);
    }
    return reply;
  }

  private BoardReply session(
      Verb verb, Payload payload, Consumer<String> steps, Predicate<String> bulk) {
    Process ssh;
    try {
      ssh = new ProcessBuilder(command(verb)).redirectErrorStream(true).start();
    } catch (IOException missing) {
      return new BoardReply(List.of("fail ssh cannot be run. Fix: install OpenSSH's client."));
    }
    CompletableFuture<Void> deadline =
        CompletableFuture.runAsync(
            ssh::destroy, CompletableFuture.delayedExecutor(LONGEST_MINUTES, TimeUnit.MINUTES));
    Thread sender = new Thread(() -> send(payload, ssh), "flash-sender");
    sender.setDaemon(true);
    sender.start();
    List<String> lines = new ArrayList<>();
    try (BufferedReader output = ssh.inputReader(StandardCharsets.UTF_8)) {
      StringBuilder line = new StringBuilder();
      while (lines.size() < MOST_LINES && readLine(output, line)) {
        if (bulk.test(line.toString())) {
          continue;
        }
        BoardReply one = new BoardReply(List.of(line.toString().strip()));
        one.last("step").ifPresent(steps);
        one.lines().stream().filter(text -> !text.isEmpty()).forEach(lines::add);
      }
    } catch (IOException broken) {
      lines.add("the connection broke");
    } finally {
      deadline.cancel(false);
      ssh.destroy();
    }
    return new BoardReply(lines);
  }

  private List<String> command(Verb verb) {
    List<String> command = new ArrayList<>(List.of("ssh", "-T"));
    configuration.ifPresent(
        file -> command.addAll(List.of("-F", file.toAbsolutePath().toString())));
    // Many boards at once cannot share a terminal for prompts, and a dead one must not hang.
    for (String option : List.of("BatchMode=yes", "ConnectTimeout=10", "ServerAliveInterval=10")) {
      command.addAll(List.of("-o", option));
    }
    command.addAll(host.sshArguments());
    command.add("sh -c '" + UNPACK_AND_RUN + "' sh " + verb.name().toLowerCase(Locale.ROOT));
    return command;
  }

  private void send(Payload payload, Process ssh) {
    try {
      ssh.getOutputStream().write((password + "\n").getBytes(StandardCharsets.UTF_8));
      payload.writeTar(ssh.getOutputStream());
    } catch (IOException refused) {
      // ssh has ended, and its own output says why.
    }
  }

  /** A board is not trusted to end its lines. */
  private static boolean readLine(Reader reader, StringBuilder line) throws IOException {
    line.setLength(0);
    for (int c = reader.read(); c >= 0; c = reader.read()) {
      if (c == '\n' || line.append((char) c).length() == LONGEST_LINE) {
        return true;
      }
    }
    return !line.isEmpty();
  }
}
