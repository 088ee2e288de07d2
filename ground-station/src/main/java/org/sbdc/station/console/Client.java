package org.sbdc.station.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.ConnectException;
import java.net.HttpRetryException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Map;
import org.sbdc.core.Internal;
import org.sbdc.station.cli.Json;
import org.sbdc.station.cli.RunException;
import org.sbdc.station.fleet.FleetFolder;
import org.sbdc.station.input.InputException;
import org.sbdc.station.input.Place;

/** The command line's way to a running station's API. */
@Internal
public final class Client {
  private static final int CONNECT_MILLIS = 3_000;
  private static final int ANSWER_MILLIS = 30_000;

  private final Address address;
  private final String absent;

  private Client(Address address, String absent) {
    this.address = address;
    this.absent = absent;
  }

  /** Finds the station of a fleet's folder, or takes the URL that a console printed. */
  public static Client to(String target) {
    if (target.contains("://")) {
      Address address =
          Address.parse(target)
              .orElseThrow(
                  () ->
                      new InputException(
                          new Place("FLEET", 0),
                          "this is not a console's URL",
                          "copy all of it, with its #token, and put it in quotes"));
      return new Client(address, "no console with this token is at " + address.origin() + ".");
    }
    Path station = new FleetFolder(Path.of(target)).station();
    if (!Files.isDirectory(station)) {
      throw new InputException(
          new Place(target, 0),
          "this is not a fleet's folder",
          "write 'sbdc control FLEET VERB', with the folder that 'sbdc station' runs on");
    }
    String absent =
        "no station is running on " + target + ". Start one with 'sbdc station " + target + "'.";
    try {
      return new Client(
          Address.read(Address.file(station)).orElseThrow(() -> new RunException(absent)), absent);
    } catch (NoSuchFileException e) {
      throw new RunException(absent, e);
    } catch (IOException e) {
      throw new RunException(
          "cannot read " + Address.file(station) + ": run this as the station's user.", e);
    }
  }

  /**
   * Sends a console a request that changes nothing. The first one loads many classes, which would
   * otherwise delay the operator's first stop.
   */
  static void warmUp(Address address) {
    try {
      new Client(address, "").send(Verb.PREVIEW_GO_ON, Map.of(Verb.WAIT, 0), 0);
    } catch (RunException | RefusedRequest unreachable) {
      // The console works all the same, and its first answer is only slower.
    }
  }

  public JsonNode status() {
    return exchange("status", new byte[0], 0);
  }

  public JsonNode send(Verb verb, Map<String, Object> body, double waitSeconds) {
    return exchange(verb.path, Json.text(body).getBytes(UTF_8), waitSeconds);
  }

  private JsonNode exchange(String path, byte[] body, double waitSeconds) {
    try {
      HttpURLConnection http =
          (HttpURLConnection)
              URI.create(address.origin() + "/api/" + path).toURL().openConnection(Proxy.NO_PROXY);
      http.setConnectTimeout(CONNECT_MILLIS);
      http.setReadTimeout(ANSWER_MILLIS + (int) (1000 * waitSeconds));
      http.setInstanceFollowRedirects(false);
      http.setRequestProperty("Authorization", "Bearer " + address.token());
      if (body.length > 0) {
        http.setDoOutput(true);
        http.setRequestProperty("Content-Type", "application/json");
        // Also keeps the JDK from sending a command twice.
        http.setFixedLengthStreamingMode(body.length);
        try (OutputStream out = http.getOutputStream()) {
          out.write(body);
        }
      }
      return answer(http);
    } catch (ConnectException | HttpRetryException e) {
      throw new RunException(absent, e);
    } catch (IOException | IllegalArgumentException e) {
      throw new RunException(
          "the station at " + address.origin() + " did not answer: " + e.getMessage(), e);
    }
  }

  private JsonNode answer(HttpURLConnection http) throws IOException {
    int status = http.getResponseCode();
    try (InputStream in =
        status == HttpURLConnection.HTTP_OK ? http.getInputStream() : http.getErrorStream()) {
      if (in == null || status == RefusedRequest.NO_TOKEN) {
        throw new RunException(absent);
      }
      JsonNode json = new JsonMapper().readTree(in);
      if (status != HttpURLConnection.HTTP_OK) {
        throw new RefusedRequest(
            status, json.path("error").asText("the answer was HTTP " + status));
      }
      return json;
    }
  }
}
