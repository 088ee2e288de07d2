package org.sbdc.station.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sbdc.station.input.InputException;
import org.sbdc.station.input.TextFile;
import org.sbdc.station.topology.Topology;

class DotTest extends GraphFiles {
  private static final String LIST_EDGES =
      "BEG_G { print(\"=\") } E { print(tail.name, \"|\", head.name, \"|\", weight) }";

  private final SplittableRandom random = new SplittableRandom(7);

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      value = {
        "graph { subgraph rim { p; q } subgraph { p -- q [weight=5] } hub -- subgraph rim {} } => p-q=5 p-hub=1 q-hub=1",
        "graph { p, q -- r [weight=3] } => p-r=3 q-r=3",
        "graph { p, q [color=red]; \"p\" -- \"q\" + \"1\":n; q1 -- q } => p-q1=1 q-q1=1",
        "/* lab */ graph { Zoë -- 机器 } => Zoë-机器=1",
        "strict graph { p -- q [weight=2]; q -- p [weight=7]; edge [weight=9]; p -- q } => p-q=7",
        "graph { p -- q [weight=\"np.float64(2.5)\"]; q -- r [weight=\"\"] } => p-q=2.5 q-r=1"
      })
  void theWholeLanguageIsRead(String text, String expected) throws IOException {
    assertThat(sorted(edges(text))).isEqualTo(sorted(expected));
  }

  @Test
  void anEdgeIsRefusedAtItsLine() {
    assertThatThrownBy(() -> edges("graph { / p -- q / q -- r [weight=-1] / }"))
        .hasMessageContaining("graph.txt:3: the weight -1");
    assertThatThrownBy(() -> edges("graph { / 1a -- 2a }"))
        .hasMessageContaining("graph.txt:2: not valid DOT: Graphviz would split '1a'");
  }

  @Test
  void randomFilesGiveTheEdgesThatGraphvizFinds() throws Exception {
    List<String> files = IntStream.range(0, 400).mapToObj(at -> file()).toList();
    String[] found = graphviz(String.join("\n", files)).split("=\n", -1);
    int compared = 0;
    for (int at = 0; at < files.size(); at++) {
      Map<String, Double> expected = new TreeMap<>();
      boolean usable = true;
      for (String line : found[at + 1].lines().toList()) {
        String[] edge = line.split("\\|", -1);
        double weight = edge[2].isEmpty() ? 1 : Double.parseDouble(edge[2]);
        Double earlier = expected.put(ends(edge[0], edge[1]), weight);
        usable &= !edge[0].equals(edge[1]) && (earlier == null || earlier == weight);
      }
      String text = files.get(at);
      if (usable) {
        compared++;
        assertThat(read(text)).as(text).isEqualTo(expected);
      } else {
        assertThatThrownBy(() -> read(text), text).isInstanceOf(InputException.class);
      }
    }
    assertThat(compared).isGreaterThan(100);
  }

  private static List<String> sorted(String edges) {
    return List.of(edges.split(" ", -1)).stream()
        .map(edge -> edge.split("[-=]", -1))
        .map(parts -> ends(parts[0], parts[1]) + "=" + parts[2])
        .sorted()
        .toList();
  }

  private static String ends(String one, String other) {
    return one.compareTo(other) < 0 ? one + "-" + other : other + "-" + one;
  }

  private static Map<String, Double> read(String text) {
    Topology graph = Dot.read(new TextFile("g.dot", text, warning -> {})).topology(List.of());
    Map<String, Double> edges = new TreeMap<>();
    for (Topology.Link link : graph.links()) {
      edges.put(
          ends(graph.vertices().get(link.first()).id(), graph.vertices().get(link.second()).id()),
          link.weight());
    }
    return edges;
  }

  private String graphviz(String graphs) throws Exception {
    ProcessBuilder gvpr =
        new ProcessBuilder("gvpr", "-q", LIST_EDGES, write("all.dot", graphs).toString());
    try {
      return new String(gvpr.start().getInputStream().readAllBytes(), UTF_8);
    } catch (IOException missing) {
      return abort("Graphviz is not installed");
    }
  }

  private String file() {
    return oneOf("graph", "strict graph g", "STRICT Graph") + " " + body(0);
  }

  private String body(int depth) {
    return IntStream.range(0, random.nextInt(depth == 0 ? 6 : 3))
        .mapToObj(at -> statement(depth) + oneOf("\n", "; ", " // note\n", " /* ; */ "))
        .collect(Collectors.joining("", "{ ", "}"));
  }

  private String statement(int depth) {
    if (random.nextInt(6) == 0) {
      return oneOf("edge [weight=4]", "edge [weight=.5]", "node [shape=box]", "rankdir=LR");
    }
    List<String> chain = new ArrayList<>();
    for (int left = 1 + random.nextInt(3); left > 0; left--) {
      chain.add(
          depth < 2 && random.nextInt(4) == 0
              ? oneOf("", "subgraph ", "subgraph s ", "subgraph s ") + body(depth + 1)
              : node() + (random.nextInt(5) == 0 ? ", " + node() : ""));
    }
    return String.join(" -- ", chain)
        + oneOf("", "", " [weight=2]", " [color=red; weight=\"3\"][style=bold]");
  }

  private String node() {
    int id = random.nextInt(20);
    return oneOf("r" + id, "\"r\" + \"" + id + "\"", "é" + id, id + ":n", "<r" + id + ">");
  }

  private String oneOf(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
