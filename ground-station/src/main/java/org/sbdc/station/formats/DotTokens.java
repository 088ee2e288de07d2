package org.sbdc.station.formats;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sbdc.station.input.InputException;
import org.sbdc.station.input.Place;
import org.sbdc.station.input.TextFile;
import org.sbdc.station.input.Words;

/** The words of a DOT file, one at a time. */
final class DotTokens {
  static final String END = "";
  private static final int MAX_DEPTH = 64;
  private static final String LETTER = "[\\w\\P{ASCII}&&[^\\h]]";
  private static final Pattern SPACE =
      Pattern.compile("(?:[\\s\\h]++|(?://|#).*+|/\\*(?:[^*]++|\\*(?!/))*+\\*/)*+");
  // Graphviz has no exponent, but programs write one without quotes.
  private static final Pattern TOKEN =
      Pattern.compile(
          "\"(?<quoted>(?:[^\"\\\\]++|\\\\(?s:.))*+)\""
              + "|(?<number>-?(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?+)(?<stuck>[.%s]*+)"
                  .formatted(LETTER)
              + "|(?<word>%s++)|-[->]|(?s:.)|\\z".formatted(LETTER));
  private static final Pattern KEYWORD = Pattern.compile("(?i)strict|(di|sub)?graph|node|edge");
  private static final Pattern ESCAPE = Pattern.compile("\\\\(?:([\"\\\\])|\n)");

  private final TextFile file;
  private final Matcher space;
  private final Matcher token;
  private int end;
  private int counted;
  private int line = 1;
  private String text = END;
  private boolean isName;

  DotTokens(TextFile file) {
    this.file = file;
    space = SPACE.matcher(file.text());
    token = TOKEN.matcher(file.text());
    advance();
  }

  boolean atName() {
    return isName;
  }

  /** Whether this keyword or sign comes next. */
  boolean at(String sign) {
    return !isName && text.equals(sign);
  }

  /** Passes this keyword or sign if it comes next, and returns whether it did. */
  boolean takes(String sign) {
    boolean there = at(sign);
    if (there) {
      advance();
    }
    return there;
  }

  void require(String sign) {
    if (!takes(sign)) {
      throw unexpected("'" + sign + "'");
    }
  }

  /** Reads a name or value, whose parts a plus may join. */
  String name() {
    StringBuilder name = new StringBuilder();
    do {
      if (!isName) {
        throw unexpected("a name");
      }
      name.append(text);
      advance();
    } while (takes("+"));
    return name.toString();
  }

  Place place() {
    return file.place(line);
  }

  void requireDepth(int depth) {
    if (depth > MAX_DEPTH) {
      throw new InputException(
          place(), "brackets nest deeper than the limit of " + MAX_DEPTH, "flatten them");
    }
  }

  private InputException unexpected(String wanted) {
    return invalid(
        at(END)
            ? "the file ends where " + wanted + " should come"
            : Words.quote(text) + " stands where " + wanted + " should");
  }

  private InputException invalid(String cause) {
    return new InputException(
        place(),
        "not valid DOT: " + cause,
        "write each edge as: a -- b [weight=2.5], with other names in double quotes");
  }

  private void advance() {
    int length = file.text().length();
    space.region(end, length).lookingAt();
    for (; counted < space.end(); counted++) {
      line += file.text().charAt(counted) == '\n' ? 1 : 0;
    }
    token.region(space.end(), length).lookingAt();
    end = token.end();
    text = token.group();
    isName = true;
    if (token.group("quoted") != null) {
      text = ESCAPE.matcher(token.group("quoted")).replaceAll("$1");
    } else if (text.equals("<")) {
      text = html();
    } else if (token.group("number") != null) {
      if (!token.group("stuck").isEmpty()) {
        throw invalid("Graphviz would split " + Words.quote(text) + " into two names");
      }
    } else if (token.group("word") == null || KEYWORD.matcher(text).matches()) {
      text = Words.lower(text);
      isName = false;
    }
  }

  private String html() {
    int start = end;
    for (int depth = 1; depth > 0; end++) {
      if (end == file.text().length()) {
        throw invalid("a '<' opens here and never closes");
      }
      char next = file.text().charAt(end);
      depth += next == '<' ? 1 : next == '>' ? -1 : 0;
      requireDepth(depth);
    }
    return file.text().substring(start, end - 1);
  }
}
