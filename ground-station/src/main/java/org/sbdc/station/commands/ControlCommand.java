package org.sbdc.station.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.sbdc.station.cli.Json;
import org.sbdc.station.cli.RunException;
import org.sbdc.station.console.Client;
import org.sbdc.station.console.Commands;
import org.sbdc.station.console.RefusedRequest;
import org.sbdc.station.console.Verb;
import org.sbdc.station.input.Numerals;
import org.sbdc.station.input.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code sbdc control}. */
@Command(
    name = "control",
    description = "Command a running station: status, start, stop, new weights and more.",
    sortOptions = false,
    footer = {
      "%nVerbs:",
      "  status                  List the robots, the edges and the latest alerts.",
      "  start                   Start the run, or turn stopped motors on again.",
      "  withdraw                Take back a start that still waits for robots.",
      "  stop                    Stop every robot, until the stop is cleared.",
      "  clear                   Clear the stop. Motors then wait for a start.",
      "  weights U V W ...       Show the margins with weight W on edge U-V, then send it.",
      "  weights FILE            The same, with the weights of an edge list, CSV or matrix.",
      "  rebroadcast             Send the honest codeword again.",
      "  cut U V                 Drop an edge.",
      "  restore U V             Take a cut edge back.",
      "  goto X Y                Send the formation to X Y, in metres. It needs a leader.",
      "  offsets ID X Y ...      Give robots new places in the formation.",
      "  rekey                   Give every edge new keys.",
      "  revoke ID               Shut a robot out for good.",
      "  go-on                   Go on without the missing robots.",
      "  home                    End the run, and drive every robot back to its start.",
      "  new-run                 Begin a new run from round 0. It moves no robot.",
      "  pose ID X Y HEADING     Confirm where a robot stands, in metres and degrees.",
      "%nThe exit status is 1 if the station refuses, or a robot has not acknowledged."
    })
final class ControlCommand implements Callable<Integer> {
  private static final List<String> VERBS =
      List.of(
          "status",
          "start",
          "withdraw",
          "stop",
          "clear",
          "weights",
          "rebroadcast",
          "cut",
          "restore",
          "goto",
          "offsets",
          "rekey",
          "revoke",
          "go-on",
          "home",
          "new-run",
          "pose");

  @Spec private CommandSpec spec;

  @Parameters(
      index = "0",
      paramLabel = "FLEET",
      description = "The fleet's folder, or a console's URL.")
  private String target;

  @Parameters(
      index = "1",
      paramLabel = "VERB",
      description = "The command to give. The verbs are listed below.",
      completionCandidates = Verbs.class)
  private String word;

  @Parameters(index = "2..*", paramLabel = "ARGUMENT", description = "What the verb acts on.")
  private List<String> arguments = new ArrayList<>();

  @Option(
      names = "--wait",
      paramLabel = "SECONDS",
      description =
          "How long to wait for the robots' acknowledgements (default: 10; for home, 600).")
  private @Nullable Double wait;

  @Option(
      names = {"-y", "--yes"},
      description = "Send new weights without asking.")
  private boolean yes;

  @Option(
      names = "--force",
      description = "Start, or go home, although a check of the tracker fails.")
  private boolean force;

  @Option(names = "--json", description = "Print the answer as one JSON object.")
  private boolean json;

  /** For shell completion. */
  static final class Verbs implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return VERBS.iterator();
    }
  }

  @Override
  public Integer call() throws IOException {
    if (!VERBS.contains(Words.lower(word))) {
      String guess =
          Words.nearest(word, VERBS).map(verb -> ": the nearest is '" + verb + "'").orElse("");
      throw misuse(
          VERBS.contains(target)
              ? "The fleet comes first: sbdc control FLEET " + target
              : "There is no verb " + Words.quote(word) + guess);
    }
    if (force && Verb.at(word).filter(Verb::canBeForced).isEmpty()) {
      throw misuse("--force does not go with the verb " + Words.quote(word) + ": leave it out");
    }
    if (!(waitSeconds() >= 0 && waitSeconds() <= Commands.LONGEST_WAIT_SECONDS)) {
      throw misuse("--wait must be from 0 to " + Commands.LONGEST_WAIT_SECONDS);
    }
    try {
      Optional<Verb> verb = Verb.at(word);
      return verb.isPresent() ? command(verb.get()) : status();
    } catch (RefusedRequest denial) {
      String message = String.valueOf(denial.getMessage());
      if (denial.status == RefusedRequest.MALFORMED || denial.status == RefusedRequest.TOO_LARGE) {
        throw misuse(message);
      }
      if (json) {
        Json.print(spec.commandLine().getOut(), Map.of("error", message));
      }
      throw new RunException(message + ".", denial);
    }
  }

  private double waitSeconds() {
    boolean drives = Verb.at(word).equals(Optional.of(Verb.HOME));
    return Objects.requireNonNullElse(
        wait, (double) (drives ? Commands.LONGEST_WAIT_SECONDS : Commands.USUAL_WAIT_SECONDS));
  }

  private int status() {
    expect(arguments.isEmpty(), "");
    JsonNode status = Client.to(target).status();
    PrintWriter out = spec.commandLine().getOut();
    if (json) {
      out.println(status);
    } else {
      ControlText.status(status, out);
    }
    return 0;
  }

  private int command(Verb verb) throws IOException {
    Map<String, Object> body = new HashMap<>(body(verb));
    body.put(Verb.WAIT, waitSeconds());
    if (force) {
      body.put(Verb.FORCE, true);
    }
    Client client = Client.to(target);
    PrintWriter out = spec.commandLine().getOut();
    PrintWriter err = spec.commandLine().getErr();
    if (verb == Verb.WEIGHTS) {
      confirmWeights(client, body);
    }
    if (verb == Verb.REVOKE || verb == Verb.GO_ON) {
      warn(client.send(verb == Verb.REVOKE ? Verb.PREVIEW_REVOKE : Verb.PREVIEW_GO_ON, body, 0));
    }
    JsonNode answer = client.send(verb, body, waitSeconds());
    boolean done = answer.path("pending").isEmpty();
    if (json) {
      out.println(answer);
    } else {
      (done ? out : err).println(verb.path + ": " + answer.path("message").asText());
      answer.path("alerts").forEach(alert -> err.println(alert.path("message").asText()));
    }
    if (verb == Verb.NEW_RUN) {
      warn(answer);
    }
    return done ? 0 : 1;
  }

  private void warn(JsonNode answer) {
    for (JsonNode warning : answer.path("warnings")) {
      spec.commandLine().getErr().println("sbdc: warning: " + warning.asText());
    }
  }

  /**
   * Shows the margins and asks. If the swarm has changed meanwhile, it shows them and asks again.
   */
  private void confirmWeights(Client client, Map<String, Object> body) throws IOException {
    PrintWriter out = spec.commandLine().getOut();
    PrintWriter err = spec.commandLine().getErr();
    BufferedReader keyboard = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    JsonNode preview = client.send(Verb.PREVIEW_WEIGHTS, body, 0);
    while (true) {
      ControlText.preview(preview, json ? err : out);
      if (yes) {
        return;
      } else if (!agrees(keyboard, err)) {
        if (json) {
          out.println(preview);
        }
        throw new RunException("the weights were not sent. --yes sends them without asking.");
      }
      JsonNode shown = preview;
      preview = client.send(Verb.PREVIEW_WEIGHTS, body, 0);
      if (preview.equals(shown)) {
        return;
      }
      err.println("The swarm has changed meanwhile, and so have the margins.");
    }
  }

  private static boolean agrees(BufferedReader keyboard, PrintWriter err) throws IOException {
    err.print("Send these weights? [y/N] ");
    err.flush();
    String reply = keyboard.readLine();
    if (reply == null) {
      err.println();
    }
    return reply != null && reply.strip().matches("(?i)y(es)?");
  }

  private Map<String, Object> body(Verb verb) {
    return switch (verb) {
      case CUT, RESTORE -> {
        expect(arguments.size() == 2, " U V");
        yield Map.of("edge", arguments);
      }
      case GOTO -> {
        expect(arguments.size() == 2, " X Y");
        yield Map.of("x", number(0), "y", number(1));
      }
      case OFFSETS -> {
        expect(!arguments.isEmpty() && arguments.size() % 3 == 0, " ID X Y [ID X Y ...]");
        List<Map<String, Object>> offsets = new ArrayList<>();
        for (int at = 0; at < arguments.size(); at += 3) {
          offsets.add(Map.of("robot", arguments.get(at), "x", number(at + 1), "y", number(at + 2)));
        }
        yield Map.of("offsets", offsets);
      }
      case REVOKE -> {
        expect(arguments.size() == 1, " ID");
        yield Map.of("robot", arguments.get(0));
      }
      case POSE -> {
        expect(arguments.size() == 4, " ID X Y HEADING");
        yield Map.of(
            "robot", arguments.get(0), "x", number(1), "y", number(2), "heading_deg", number(3));
      }
      case WEIGHTS -> {
        if (arguments.size() == 1) {
          PrintWriter err = spec.commandLine().getErr();
          JsonNode status = Client.to(target).status();
          yield Map.of(
              "weights",
              WeightsFile.read(
                  Path.of(arguments.get(0)), status, warning -> err.println("sbdc: " + warning)));
        }
        expect(
            !arguments.isEmpty() && arguments.size() % 3 == 0,
            " U V W [U V W ...], or weights FILE");
        List<Map<String, Object>> weights = new ArrayList<>();
        for (int at = 0; at < arguments.size(); at += 3) {
          weights.add(Map.of("edge", arguments.subList(at, at + 2), "weight", number(at + 2)));
        }
        yield Map.of("weights", weights);
      }
      default -> {
        expect(arguments.isEmpty(), "");
        yield Map.of();
      }
    };
  }

  private double number(int at) {
    double value = Numerals.parse(arguments.get(at));
    if (!Double.isFinite(value)) {
      throw misuse(Words.quote(arguments.get(at)) + " is not a number: write one like 1.5");
    }
    return value;
  }

  private void expect(boolean fits, String usage) {
    if (!fits) {
      throw misuse("Write: sbdc control FLEET " + word + usage);
    }
  }

  private ParameterException misuse(String message) {
    return new ParameterException(spec.commandLine(), message);
  }
}
