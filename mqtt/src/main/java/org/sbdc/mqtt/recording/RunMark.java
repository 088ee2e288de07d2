package org.sbdc.mqtt.recording;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sbdc.core.Internal;
import org.sbdc.mqtt.frames.Run;

/**
 * The first entry of a robot's or a station's recording, which ties those of one run together. It
 * is text, so that a shell on a board can find it.
 *
 * @param run what the run's id shares with its successors, in 16 hexadecimal digits
 */
@Internal
public record RunMark(String run, String fleet, boolean byStation) {
  private static final int WITHIN_BYTES = 200;
  private static final Pattern TEXT =
      Pattern.compile(
          "(?s)" + Entry.FORMAT + "1\n.{7}(station|robot) in run ([0-9a-f]{16}) of (\\S+)\n");

  public static RunMark of(long run, String fleet, boolean byStation) {
    return new RunMark(HexFormat.of().toHexDigits(Run.lineOf(run)), fleet, byStation);
  }

  /** Empty for a file that is missing, the bench's, or from firmware that writes no mark. */
  public static Optional<RunMark> in(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      return Optional.empty();
    }
    try (InputStream in = Files.newInputStream(file)) {
      Matcher mark = TEXT.matcher(new String(in.readNBytes(WITHIN_BYTES), US_ASCII));
      return mark.lookingAt()
          ? Optional.of(new RunMark(mark.group(2), mark.group(3), mark.group(1).equals("station")))
          : Optional.empty();
    }
  }

  /** The run as a number. */
  public long id() {
    return HexFormat.fromHexDigitsToLong(run);
  }

  public ByteBuffer entry() {
    String text = (byStation ? "station" : "robot") + " in run " + run + " of " + fleet + "\n";
    return Entry.of(Entry.RUN, 0, text.getBytes(US_ASCII));
  }
}
