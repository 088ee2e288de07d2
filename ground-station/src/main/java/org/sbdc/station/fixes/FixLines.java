package org.sbdc.station.fixes;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sbdc.station.scenario.Robot;
import org.sbdc.station.topology.Ids;

/**
 * Turns a tracker's bytes into fixes. A bad line is reported and costs no other. For one thread.
 */
final class FixLines {
  static final int LONGEST_BYTES = 1024;

  /** The first that a line has parts its fields, so a comma beside semicolons is a decimal one. */
  private static final List<Pattern> SEPARATORS =
      List.of(Pattern.compile("[;\t]"), Pattern.compile(","), Pattern.compile(" +"));

  private static final Pattern HEADER =
      Pattern.compile(
          "x,y(,(heading|yaw|theta|angle)(?<unit>[^,]*)(,(age|delay|latency)[^,]*)?)?",
          Pattern.CASE_INSENSITIVE);
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d+(\\.\\d*)?|\\.\\d+)([eE][+-]?\\d+)?");
  private static final Set<String> NO_VALUE = Set.of("", "-", "nan", "-nan", "lost");

  private final FixFilter filter;
  private final Map<String, Integer> indices = new HashMap<>();
  private final byte[] line = new byte[LONGEST_BYTES];
  private int length;
  private boolean overflowed;
  private boolean otherVersion;

  FixLines(FixFilter filter) {
    this.filter = filter;
    List<Robot> robots = filter.robots();
    for (int robot = 0; robot < robots.size(); robot++) {
      indices.put(Ids.key(robots.get(robot).id()), robot);
    }
  }

  /** Takes the next bytes of a stream. A line may be spread over several calls. */
  void feed(byte[] bytes, int count) {
    for (int at = 0; at < count; at++) {
      if (bytes[at] == '\n' || bytes[at] == '\r') {
        endLine();
      } else if (length < line.length) {
        line[length++] = bytes[at];
      } else if (!overflowed) {
        overflowed = true;
        filter.refuse(FixFault.TOO_LONG, new String(line, UTF_8));
      }
    }
  }

  /** Ends the current line, as the end of a datagram does. */
  void endLine() {
    String text = overflowed ? "" : new String(line, 0, length, UTF_8);
    length = 0;
    overflowed = false;
    String bare = text.replace("\uFEFF", "").strip();
    if (!bare.isEmpty() && !bare.startsWith("#")) {
      take(fields(bare)).ifPresent(fault -> filter.refuse(fault, bare));
    }
  }

  private static List<String> fields(String text) {
    return SEPARATORS.stream()
        .filter(separator -> separator.matcher(text).find())
        .limit(1)
        .flatMap(separator -> separator.splitAsStream(text))
        .map(FixLines::unquoted)
        .toList();
  }

  private static String unquoted(String field) {
    String bare = field.strip();
    boolean quoted = bare.length() > 1 && bare.startsWith("\"") && bare.endsWith("\"");
    return quoted ? bare.substring(1, bare.length() - 1) : bare;
  }

  private Optional<FixFault> take(List<String> fields) {
    if (fields.size() < 2 || fields.size() > 5) {
      return Optional.of(FixFault.MALFORMED);
    }
    if (fields.size() == 2 && fields.get(0).equals("version")) {
      otherVersion = !fields.get(1).equals("1");
    } else if (!otherVersion) {
      return fields.get(1).equalsIgnoreCase("x") ? checkHeader(fields) : takeFix(fields);
    }
    return otherVersion ? Optional.of(FixFault.VERSION) : Optional.empty();
  }

  private Optional<FixFault> checkHeader(List<String> fields) {
    Matcher header = HEADER.matcher(String.join(",", fields.subList(1, fields.size())));
    String otherUnit = filter.units().mayMistakeRadians() ? "(?i).*rad.*" : "(?i).*deg.*";
    return header.matches() && !String.valueOf(header.group("unit")).matches(otherUnit)
        ? Optional.empty()
        : Optional.of(FixFault.OTHER_COLUMNS);
  }

  private Optional<FixFault> takeFix(List<String> fields) {
    double[] numbers = {Double.NaN, Double.NaN, Double.NaN, Double.NaN};
    for (int at = 1; at < fields.size(); at++) {
      String field = fields.get(at).replace(',', '.');
      if (!NO_VALUE.contains(field.toLowerCase(Locale.ROOT))) {
        numbers[at - 1] = NUMBER.matcher(field).matches() ? Double.parseDouble(field) : Double.NaN;
        if (!Double.isFinite(numbers[at - 1])) {
          return Optional.of(FixFault.MALFORMED);
        }
      }
    }
    Integer robot = indices.get(Ids.key(fields.get(0)));
    if (numbers[3] < 0 || (fields.size() == 2 && !Double.isNaN(numbers[0]))) {
      return Optional.of(FixFault.MALFORMED);
    }
    if (robot == null) {
      return Optional.of(FixFault.UNKNOWN_ROBOT);
    }
    double heading = filter.units().radians(numbers[2]);
    double[] position = {numbers[0], numbers[1]};
    double[] facing = {Math.cos(heading), Math.sin(heading)};
    return filter.pass(robot, position, facing, numbers[3]);
  }
}
