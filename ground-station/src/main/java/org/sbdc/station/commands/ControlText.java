package org.sbdc.station.commands;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.sbdc.station.cli.Table;

/** The API's answers, for a person at a terminal. */
final class ControlText {
  private static final int EDGES = 12;
  private static final int ALERTS = 5;
  private static final int COORDINATES = 3;

  private ControlText() {}

  static void status(JsonNode status, PrintWriter out) {
    long round = status.path("round").asLong();
    out.printf(
        "%s: %s%s. Codeword %d, ε %s, spread %s.%n",
        status.path("name").asText(),
        condition(status),
        round < 0 ? "" : ", round " + round,
        status.path("codeword").asLong(),
        text(status, "epsilon"),
        text(status, "spread"));
    advice(status).forEach(out::println);
    out.println();
    robots(status).print(out);
    out.println();
    edges(status, out);
    link(status.path("link"), out);
    if (!status.at("/unchecked/rounds").isEmpty()) {
      out.printf("%nAudit: %s%n", status.at("/unchecked/summary").asText());
    }
    List<JsonNode> alerts = list(status.path("alerts"));
    if (!alerts.isEmpty()) {
      out.printf("%nLatest of %d alerts:%n", status.path("alert_count").asLong());
      for (JsonNode alert : alerts.subList(Math.max(0, alerts.size() - ALERTS), alerts.size())) {
        out.printf(
            "round %d%s: %s%n",
            alert.path("round").asLong(),
            list(status.path("alerts_over")).contains(alert.path("number")) ? " (over)" : "",
            alert.path("message").asText());
      }
    }
  }

  private static String condition(JsonNode status) {
    String phase = status.path("phase").asText();
    String condition = status.path("condition").asText(phase);
    return condition.equals(phase) ? phase : phase + " (" + condition + ")";
  }

  private static List<String> advice(JsonNode status) {
    List<String> lines = new ArrayList<>();
    if (status.path("armed_start").isObject()) {
      lines.add(
          "A start is armed, and acts as soon as every robot is there. 'withdraw' takes it back.");
    }
    status.path("advice").forEach(sentence -> lines.add(sentence.asText()));
    for (JsonNode robot : status.path("robots")) {
      if (robot.path("needs_pose").asBoolean()) {
        JsonNode seen = robot.path("last_seen");
        lines.add(
            "Robot %s needs its pose.%s"
                .formatted(
                    robot.path("id").asText(),
                    seen.isArray() ? " It was last seen at " + numbers(seen) + "." : ""));
      }
    }
    return lines;
  }

  private static String numbers(JsonNode array) {
    return list(array).stream()
        .limit(COORDINATES)
        .map(value -> Table.number(value.asDouble(Double.NaN)))
        .collect(Collectors.joining(", "));
  }

  private static Table robots(JsonNode status) {
    Table table =
        new Table(
            "robot",
            "presence",
            "supervisor",
            "round",
            "codeword",
            "p99 late ms",
            "lost",
            "rejected",
            "battery V",
            "Wi-Fi dBm",
            "state");
    for (JsonNode robot : status.path("robots")) {
      table.row(
          robot.path("id").asText()
              + (robot.path("id").equals(status.path("leader")) ? " (leader)" : ""),
          words(robot, "presence") + (owesAnAnswer(robot) ? ", orders pending" : ""),
          supervisor(robot, status),
          robot.path("round").asLong(-1) < 0 ? "-" : robot.path("round").asLong(),
          robot.path("codeword").asLong(),
          Math.round(10 * robot.path("p99_lateness_ms").asDouble()) / 10.0,
          robot.path("lost").asLong(),
          robot.path("rejected").asLong(),
          robot.path("battery_v").asText("-")
              + (robot.path("battery_weak").asBoolean() ? " (weak)" : ""),
          robot.path("wifi_dbm").asText("-"),
          robot.path("needs_pose").asBoolean() ? "-" : numbers(robot.path("state")));
    }
    return table;
  }

  /** A robot shows a signed stop until its next start, although the stop has been cleared. */
  private static String supervisor(JsonNode robot, JsonNode status) {
    String state = words(robot, "supervisor");
    boolean cleared = !words(status, "phase").equals("stopped") && !owesAnAnswer(robot);
    return cleared && state.equals("signed stop") ? "waiting" : state;
  }

  private static boolean owesAnAnswer(JsonNode robot) {
    return !robot.path("acknowledged").asBoolean() && !words(robot, "presence").startsWith("revok");
  }

  /** Those that are tampered with come first, then those not in use, then the weakest. */
  private static void edges(JsonNode status, PrintWriter out) {
    Table table = new Table("edge", "weight", "ξ", "margin used");
    List<JsonNode> edges = list(status.path("edges"));
    edges.sort(
        Comparator.<JsonNode>comparingDouble(edge -> -edge.path("margin_used").asDouble())
            .thenComparingDouble(edge -> edge.path("xi").asDouble()));
    for (JsonNode edge : edges.subList(0, Math.min(EDGES, edges.size()))) {
      double percent = Math.rint(100 * edge.path("margin_used").asDouble());
      table.row(
          name(edge),
          number(edge, "weight"),
          number(edge, "xi"),
          edge.path("live").asBoolean() ? Table.number(percent) + "%" : "not in use");
    }
    table.print(out);
    more(edges.size() - EDGES, out);
  }

  private static void link(JsonNode link, PrintWriter out) {
    List<JsonNode> edges = list(link.path("edges"));
    if (edges.isEmpty()) {
      return;
    }
    out.printf("%n%s%n", link.path("summary").asText());
    Table table = new Table("slowest edges", "delay ms", "loss %");
    for (JsonNode edge : edges.subList(0, Math.min(EDGES, edges.size()))) {
      table.row(
          name(edge), Math.rint(number(edge, "delay_ms")), Math.rint(100 * number(edge, "loss")));
    }
    table.print(out);
  }

  /** Shows the weakest edges, and every edge whose weight changes. */
  static void preview(JsonNode preview, PrintWriter out) {
    Table table = new Table("edge", "weight now", "new weight", "ξ now", "new ξ");
    int place = 0;
    int hidden = 0;
    for (JsonNode edge : preview.path("edges")) {
      if (place++ < EDGES || number(edge, "weight") != number(edge, "weight_now")) {
        table.row(
            name(edge),
            number(edge, "weight_now"),
            number(edge, "weight"),
            number(edge, "xi_now"),
            number(edge, "xi"));
      } else {
        hidden++;
      }
    }
    table.print(out);
    more(hidden, out);
    out.printf(
        "%nε goes from %s to %s, and the convergence factor from %s to %s.%n",
        text(preview, "epsilon_now"),
        text(preview, "epsilon"),
        text(preview, "convergence_factor_now"),
        text(preview, "convergence_factor"));
  }

  private static void more(int edges, PrintWriter out) {
    if (edges > 0) {
      out.printf("… and %d stronger edges%n", edges);
    }
  }

  private static List<JsonNode> list(JsonNode array) {
    List<JsonNode> items = new ArrayList<>();
    array.forEach(items::add);
    return items;
  }

  private static String name(JsonNode edge) {
    return edge.path("between").path(0).asText() + "-" + edge.path("between").path(1).asText();
  }

  private static String words(JsonNode json, String key) {
    return json.path(key).asText("-").replace('_', ' ');
  }

  private static double number(JsonNode json, String key) {
    return json.path(key).asDouble(Double.NaN);
  }

  private static String text(JsonNode json, String key) {
    return Table.number(number(json, key));
  }
}
