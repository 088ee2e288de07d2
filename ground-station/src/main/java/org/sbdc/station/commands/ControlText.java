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
        "%s: %s%s. Codeword %d, ε %s, spread %s.%n%n",
        status.path("name").asText(),
        status.path("phase").asText(),
        round < 0 ? "" : ", round " + round,
        status.path("codeword").asLong(),
        text(status, "epsilon"),
        text(status, "spread"));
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
        out.printf("round %d: %s%n", alert.path("round").asLong(), alert.path("message").asText());
      }
    }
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
            "state");
    for (JsonNode robot : status.path("robots")) {
      table.row(
          robot.path("id").asText(),
          words(robot, "presence") + (owesAnAnswer(robot) ? ", orders pending" : ""),
          words(robot, "supervisor"),
          robot.path("round").asLong(-1) < 0 ? "-" : robot.path("round").asLong(),
          robot.path("codeword").asLong(),
          Math.round(10 * robot.path("p99_lateness_ms").asDouble()) / 10.0,
          robot.path("lost").asLong(),
          robot.path("rejected").asLong(),
          list(robot.path("state")).stream()
              .limit(COORDINATES)
              .map(value -> Table.number(value.asDouble(Double.NaN)))
              .collect(Collectors.joining(", ")));
    }
    return table;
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
