package org.sbdc.station.formats;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.sbdc.station.input.Words;

/** What the name of a column says about time. */
final class TimeNames {
  /** How surely a name means the time, from the most sure. */
  enum Fit {
    SURE,
    LIKELY,
    POSSIBLE,
    NONE
  }

  private static final Map<String, Double> SECONDS_BY_UNIT =
      Map.of(
          "s|secs?|seconds?", 1.0,
          "ms(ecs?)?|millis(ec(ond)?s?)?", 1e-3,
          "[uµμ]s(ecs?)?|micros(ec(ond)?s?)?", 1e-6,
          "ns(ecs?)?|nanos(ec(ond)?s?)?", 1e-9,
          "min(ute)?s?", 60.0,
          "h|hrs?|hours?", 3600.0,
          "days?", 86_400.0);
  private static final String UNIT = "(" + String.join("|", SECONDS_BY_UNIT.keySet()) + ")";
  private static final String IN_UNIT = "( (in )?" + UNIT + ")?";
  private static final Pattern SURE =
      Pattern.compile("(t|time|(time ?)?stamp|date ?time|elapsed time|secs?|seconds)" + IN_UNIT);
  private static final Pattern LIKELY = Pattern.compile("(time|secs?|seconds) .*|s" + IN_UNIT);
  private static final Pattern POSSIBLE =
      Pattern.compile(
          "(.* )?((up|run|date)?time(stamp)?|stamp|elapsed|date|clock|epoch|unix|utc|zeit|temps|tiempo)( .*)?"
              + "|ts|millis|micros|nanos|ms|(milli|micro|nano)seconds|minutes|hours");
  private static final Pattern COUNTER =
      Pattern.compile(
          "|unnamed 0|(sample|row|frame|record|scan|line|step)s?( (no|nr|number|index))?|index|idx|seq|id|no|nr|n|i|k");
  private static final Pattern BETWEEN_WORDS =
      Pattern.compile("[^\\p{L}\\d]++|(?<=\\p{Ll}{2})(?=\\p{Lu})");

  private TimeNames() {}

  static Fit fit(String name) {
    String words = words(name);
    if (SURE.matcher(words).matches()) {
      // A capital T may be a temperature.
      return name.matches("T(\\P{L}.*)?") ? Fit.LIKELY : Fit.SURE;
    }
    if (LIKELY.matcher(words).matches()) {
      return Fit.LIKELY;
    }
    return POSSIBLE.matcher(words).matches() ? Fit.POSSIBLE : Fit.NONE;
  }

  /** Whether it names a column that only numbers the rows. pandas gives its index no name. */
  static boolean isCounter(String name) {
    return COUNTER.matcher(words(name)).matches();
  }

  static boolean isDate(String name) {
    return words(name).matches("date( ?time)?|datum");
  }

  static boolean isUnit(String cell) {
    return words(cell).matches(UNIT);
  }

  /** The seconds in the unit that ends a name, as in "time (ms)" or "TimeUS". */
  static OptionalDouble unit(String name) {
    List<String> words = List.of(words(name).split(" ", -1));
    return SECONDS_BY_UNIT.entrySet().stream()
        .filter(unit -> words.get(words.size() - 1).matches(unit.getKey()))
        .mapToDouble(Map.Entry::getValue)
        .findFirst();
  }

  /** "ElapsedTime [ms]" is "elapsed time ms". */
  static String words(String name) {
    return Words.lower(BETWEEN_WORDS.matcher(name).replaceAll(" ")).strip();
  }
}
