package org.sbdc.station.formats;

import org.sbdc.station.input.InputException;
import org.sbdc.station.input.Numerals;
import org.sbdc.station.input.Place;
import org.sbdc.station.input.Words;

/** Sizes and indices in the formats that number their robots from 1. */
final class Counts {
  private Counts() {}

  /** The name says in a message what the number is. */
  static int read(String text, String name, int most, Place place) {
    double number = Numerals.parse(text);
    if (!(number >= 1 && number <= most && number % 1 == 0)) {
      throw new InputException(
          place,
          "%s %s is not a whole number from 1 to the limit of %d"
              .formatted(name, Words.quote(text), most),
          "correct it: this format counts from 1");
    }
    return (int) number;
  }
}
