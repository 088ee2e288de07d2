package org.sbdc.station.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.sbdc.mqtt.bundle.BadFileException;
import org.sbdc.mqtt.bundle.CheckedText;
import org.sbdc.mqtt.bundle.PrivateFiles;

/**
 * What a station keeps of its last consoles, so that a page that is still open finds it again and
 * can stop the swarm.
 *
 * @param askedPort what {@code --port} said; −1 if it was not given
 * @param port the one that the last console got
 * @param tokens their digests, the newest first
 */
record EarlierConsoles(int askedPort, int port, List<String> tokens) {
  static final EarlierConsoles NONE = new EarlierConsoles(0, 0, List.of());

  private static final int TOKENS_KEPT = 8;
  private static final String FILE = "earlier-consoles.txt";
  private static final CheckedText.Kind KIND =
      new CheckedText.Kind("consoles", 1, 1 << 20, "delete it");

  /** A file that is missing or damaged must not keep the station from starting. */
  static EarlierConsoles in(Path stationFolder) {
    try {
      CheckedText text = CheckedText.read(KIND, stationFolder.resolve(FILE));
      return new EarlierConsoles(
          text.get("asked-port", Integer::parseInt),
          text.get("port", Integer::parseInt),
          List.of(text.get("tokens").split(" ", -1)));
    } catch (BadFileException none) {
      return NONE;
    }
  }

  /** The ports to try in turn, where 0 is any. The last one is taken again under the same flag. */
  List<Integer> portsFor(OptionalInt asked) {
    Stream<Integer> again = asked.orElse(-1) == askedPort ? Stream.of(port) : Stream.of();
    Stream<Integer> usual =
        asked.isPresent() ? Stream.of(asked.getAsInt()) : Stream.of(ConsoleFlags.USUAL_PORT, 0);
    return Stream.concat(again, usual).distinct().toList();
  }

  void addTo(Path stationFolder, OptionalInt asked, int newPort, String token) throws IOException {
    List<String> kept =
        Stream.concat(Stream.of(digest(token)), tokens.stream()).limit(TOKENS_KEPT).toList();
    Map<String, String> values =
        Map.of(
            "asked-port", Integer.toString(asked.orElse(-1)),
            "port", Integer.toString(newPort),
            "tokens", String.join(" ", kept));
    PrivateFiles.write(
        stationFolder.resolve(FILE),
        CheckedText.format(
            KIND, "Delete this file to void the old tokens.", new TreeMap<>(values)));
  }

  static String digest(String token) {
    try {
      return HexFormat.of()
          .formatHex(MessageDigest.getInstance("SHA-256").digest(token.getBytes(UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
  }
}
