package org.sbdc.station.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sbdc.station.cli.Sbdc;
import org.sbdc.station.scenario.ScenarioReader;
import org.sbdc.station.theory.Theory;
import org.sbdc.station.timeline.RecordedRun;
import picocli.CommandLine;

class ServerTest {
  @TempDir Path folder;

  private final Console console =
      Console.serve(CommandLine.populateCommand(new ConsoleFlags(), "--port=0"), Optional.empty());

  @AfterEach
  void close() {
    console.close();
  }

  @ParameterizedTest
  @CsvSource({"GET, /api/stop", "POST, /api/halt", "DELETE, /api/status", "GET, /elsewhere"})
  void anUnknownRouteIsRefusedLikeAnyOtherRequest(String method, String path) throws Exception {
    Address address = Address.parse(console.url()).orElseThrow();
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(address.origin() + path))
            .header("Authorization", "Bearer " + address.token())
            .method(method, HttpRequest.BodyPublishers.noBody())
            .build();

    HttpResponse<String> answer =
        HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.ofString());

    assertThat(answer.statusCode()).isEqualTo(404);
    assertThat(answer.body()).startsWith("{\"error\":").contains("POST /api/VERB");
  }

  @Test
  void moreWeightsThanACommandHoldsAreBadInput() throws IOException {
    String name = "r".repeat(190);
    String edges =
        IntStream.range(0, 100)
            .boxed()
            .flatMap(
                first ->
                    IntStream.range(0, first)
                        .mapToObj(second -> name + first + " " + name + second + " 2\n"))
            .collect(Collectors.joining());
    console.replay(
        new RecordedRun(Theory.of(ScenarioReader.read("edges.txt", edges, 1)), sink -> {}));
    Path file = Files.writeString(folder.resolve("weights.txt"), edges);
    StringWriter said = new StringWriter();

    int status =
        Sbdc.run(new String[] {"control", console.url(), "weights", file.toString()}, said, said);

    assertThat(said.toString()).contains("1 MB", "several parts");
    assertThat(status).isEqualTo(2);
  }
}
