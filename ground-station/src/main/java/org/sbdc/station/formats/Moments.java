package org.sbdc.station.formats;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sbdc.station.input.Words;

/** Dates and clock times, as loggers, spreadsheets, R, MATLAB and pandas write them. */
final class Moments {
  static final int DAY = 86_400;

  private static final String DATE =
      "(?:[a-z]{3},? )?(?<a>\\d{1,4}|[a-z]{3,9})(?<mark>[-/. ])(?<b>\\d\\d?|[a-z]{3,9}),?\\k<mark>(?<c>\\d{1,4})"
          + "|(?<days>\\d{1,5})(?: days?|(?= \\d++:))";
  private static final String CLOCK =
      "(?<h>\\d{1,4}):(?<m>[0-5]?\\d)(?::(?<s>[0-6]?\\d))?(?:[.,](?<fraction>\\d{1,18}))?"
          + "\\h?(?<half>[ap]m)?\\h?(?:z|utc|gmt)?(?:(?<sign>[-+])(?<zh>\\d\\d):?(?<zm>\\d\\d)?)?";
  private static final Pattern MOMENT =
      Pattern.compile("(?i)(?<date>" + DATE + ")?(?:(?:^|,?\\h++|[T_])" + CLOCK + ")?");

  /** How to read a date such as 03/04/2025. */
  enum Order {
    DAY_FIRST,
    MONTH_FIRST
  }

  private Moments() {}

  static boolean hasDate(String cell) {
    Matcher moment = MOMENT.matcher(cell);
    return moment.matches()
        && moment.group("date") != null
        && Arrays.stream(Order.values()).anyMatch(order -> !Double.isNaN(day(moment, order)));
  }

  static boolean hasClock(String cell) {
    Matcher moment = MOMENT.matcher(cell);
    return moment.matches() && moment.group("h") != null;
  }

  static boolean isOne(String cell) {
    return hasClock(cell) || hasDate(cell);
  }

  /** Whether it is like 09:15, which could be hours and minutes, or minutes and seconds. */
  static boolean hasTwoReadings(String cell) {
    return cell.matches("\\d++:\\d++");
  }

  /** The seconds since 1970, or since midnight where there is no date. NaN if it is no time. */
  static double seconds(String cell, Order order) {
    Matcher moment = MOMENT.matcher(cell);
    if (cell.isEmpty() || !moment.matches()) {
      return Double.NaN;
    }
    return (moment.group("date") == null ? 0 : DAY * day(moment, order)) + clock(moment);
  }

  private static double clock(Matcher moment) {
    int hours = whole(moment.group("h"));
    int minutes = whole(moment.group("m"));
    String fraction = moment.group("fraction");
    double part = fraction == null ? 0 : Double.parseDouble("0." + fraction);
    if (fraction != null && moment.group("s") == null) {
      return 60 * hours + minutes + part; // A stopwatch shows minutes and seconds.
    }
    if (moment.group("half") != null) {
      hours = hours % 12 + (moment.group("half").equalsIgnoreCase("pm") ? 12 : 0);
    }
    int zone = 60 * whole(moment.group("zh")) + whole(moment.group("zm"));
    minutes -= "-".equals(moment.group("sign")) ? -zone : zone;
    return 3600 * hours + 60 * minutes + whole(moment.group("s")) + part;
  }

  private static double day(Matcher moment, Order order) {
    if (moment.group("days") != null) {
      return whole(moment.group("days"));
    }
    String a = moment.group("a");
    String b = moment.group("b");
    String c = moment.group("c");
    try {
      if (a.matches("\\d{4}")) {
        return (double) LocalDate.of(whole(a), month(b), whole(c)).toEpochDay();
      }
      boolean dayFirst =
          isDigits(a)
              && (order == Order.DAY_FIRST || !isDigits(b) || moment.group("mark").equals("."));
      int year = whole(c) + (c.length() == 2 ? 2000 : 0);
      return c.length() % 2 == 0
          ? (double)
              LocalDate.of(year, month(dayFirst ? b : a), whole(dayFirst ? a : b)).toEpochDay()
          : Double.NaN;
    } catch (DateTimeException | NumberFormatException noSuchDay) {
      return Double.NaN;
    }
  }

  /** Returns 0 for a word that is no month. */
  private static int month(String text) {
    return isDigits(text)
        ? whole(text)
        : Arrays.stream(Month.values())
            .filter(month -> Words.lower(month.name()).startsWith(Words.lower(text)))
            .mapToInt(Month::getValue)
            .findFirst()
            .orElse(0);
  }

  private static boolean isDigits(String text) {
    return Character.isDigit(text.charAt(0));
  }

  private static int whole(@Nullable String digits) {
    return digits == null ? 0 : Integer.parseInt(digits);
  }
}
