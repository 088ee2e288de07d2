package org.sbdc.board.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/**
 * A command line. It is read by hand, since a library for it would stay in a board's memory.
 *
 * @param root where the package is installed or unpacked
 * @param parts what {@code check} is to test
 */
record RobotArguments(
    String verb,
    Path root,
    Optional<Path> givenBundle,
    Optional<Path> givenState,
    List<String> parts,
    boolean move,
    boolean calibrate) {

  static final String USAGE =
      """
      Usage: sbdc-robot COMMAND [BUNDLE] [OPTIONS]
      One robot of a Secure-by-Design Consensus swarm.

        run          Join the swarm. The motors stay off until the station starts them.
        check        Test the bundle, the pins, the broker and Wi-Fi, and say what to fix.
        motors-off   Turn off motors that a dead process left running.

        BUNDLE        The robot's bundle, or its folder (default: /etc/sbdc-robot).
        --state DIR   Where a stop is stored, so that it outlasts a reboot (default: the
                        folder of a named bundle, or else /var/lib/sbdc-robot).
        --move        With check: turn each wheel briefly, to test its direction.
                        Lift the robot first.
        --calibrate   With check: run the wheels for about 40 s, and print their direction,
                        dead band, top speed and lag as scenario keys. Lift the robot first.
        --only PARTS  With check: run only these tests, out of pins,broker,wifi.
        --help, --version

      Exit status: 0 done, 1 failed, 2 bad input.
      """;

  private static final List<String> VERBS = List.of("run", "check", "motors-off");
  private static final List<String> PARTS = List.of("pins", "broker", "wifi");

  static RobotArguments parse(List<String> words, Path root) {
    Deque<String> rest = new ArrayDeque<>(words);
    String verb = rest.removeFirst();
    if (!VERBS.contains(verb)) {
      throw misuse("there is no command '" + verb + "'");
    }
    boolean checks = verb.equals("check");
    Optional<Path> bundle = Optional.empty();
    Optional<Path> state = Optional.empty();
    List<String> parts = PARTS;
    boolean move = false;
    boolean calibrate = false;
    while (!rest.isEmpty()) {
      String word = rest.removeFirst();
      if (word.equals("--state") && !rest.isEmpty()) {
        state = Optional.of(Path.of(rest.removeFirst()));
      } else if (word.equals("--only") && checks && !rest.isEmpty()) {
        parts = List.of(rest.removeFirst().split(",", -1));
      } else if (word.equals("--move") && checks) {
        move = true;
      } else if (word.equals("--calibrate") && checks) {
        calibrate = true;
      } else if (!word.startsWith("-") && bundle.isEmpty()) {
        bundle = Optional.of(Path.of(word));
      } else {
        throw misuse(verb + " cannot use '" + word + "' here");
      }
    }
    if (calibrate && !parts.contains("pins")) {
      throw misuse("--calibrate needs pins in --only");
    }
    if (!PARTS.containsAll(parts)) {
      throw misuse("--only takes some of " + String.join(",", PARTS));
    }
    return new RobotArguments(verb, root, bundle, state, parts, move, calibrate);
  }

  private static Failure misuse(String problem) {
    return new Failure(Failure.BAD_INPUT, problem + ". See 'sbdc-robot --help'.");
  }

  Path bundle() {
    return givenBundle.orElse(installedBundle());
  }

  /** The installed bundle always has the service's state, so that naming it evades no latch. */
  Path state() {
    Path path = bundle().toAbsolutePath().normalize();
    Path folder = Files.isDirectory(path) ? path : path.resolveSibling("");
    boolean installed = folder.equals(installedBundle().toAbsolutePath());
    return givenState.orElse(installed ? root.resolve("var/lib/sbdc-robot") : folder);
  }

  Path sysfs() {
    return root.resolve("sys");
  }

  private Path installedBundle() {
    return root.resolve("etc/sbdc-robot");
  }
}
