package org.sbdc.station.formats;

import org.sbdc.station.input.Place;
import org.sbdc.station.input.Row;

/** A row's cells end to end, since a string for each would take many times the file's size. */
final class Cells {
  private final Place place;
  private final String text;
  private final int[] starts;

  Cells(Row row) {
    place = row.place();
    text = String.join("", row.cells());
    starts = new int[row.cells().size() + 1];
    for (int column = 1; column < starts.length; column++) {
      starts[column] = starts[column - 1] + row.cell(column - 1).length();
    }
  }

  Place place() {
    return place;
  }

  /** How many cells the row has, with those that are empty. */
  int count() {
    return starts.length - 1;
  }

  String cell(int column) {
    return column < count() ? text.substring(starts[column], starts[column + 1]) : "";
  }
}
