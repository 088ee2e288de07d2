package org.sbdc.station.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sbdc.station.input.InputException;
import org.sbdc.station.scenario.ScenarioReader;
import org.sbdc.station.scenario.Signal;

/** Unless a test says otherwise, each log holds a depth of 4 at first, and of 6.5 from 0.5 s on. */
class SensorLogTest extends GraphFiles {
  private static final Signal DEPTH = new Signal.Recorded(List.of(0.0, 0.5), List.of(4.0, 6.5));

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0,4 / 0.5,6.5",
        "Logger 3 /  / Time (s);Depth / 0;4 / 0,5;6,5 / ",
        "s1,value,T (°C),t [s] / 7,4,20,0 / 8,6.5,21,0.5",
        "value,note,t / 4,7,0 / 6.5,8,0.5",
        "time,value / s,m / 0,4 / 0.5,6.5",
        "T,timestamp / 4,0 / 6.5,0.5",
        ",stamp,depth,state / 0,0,4,ok / 1,0.5,6.5,ok",
        "1721000000.1,4 / 1721000000.6,6.5",
        "2024-07-15 23:59:59.75,4 / 2024-07-16 00:00:00.25,6.5"
      })
  void theOnlyColumnOfReadingsNeedsNoName(String log) throws IOException {
    assertThat(signal(log, "")).isEqualTo(DEPTH);
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ",timestamp,depth / 0,0.0,4 / 1,0.5,6.5",
        "Unnamed: 0,elapsed,depth / 10,0.0,4 / 11,0.5,6.5",
        "Sample,Run Time (s),depth / 1,0,4 / 2,0.5,6.5",
        "time (ms),depth / 0,4 / 500,6.5",
        "stamp_us,depth / 0,4 / 500000,6.5",
        "TimeUS,Depth / 0,4 / 500000,6.5",
        "millis,depth / 0,4 / 500,6.5",
        "Zeit;Depth / ms;m / 0;4 / 500;6,5",
        "time,depth / ms,m / 0,4 / 500,6.5",
        "time [ms] depth / 0 4 / 500 6.5",
        "time,Depth (m),speed / 0,4,1 / 0.5,6.5,1",
        "unix,depth / 1721000000100,4 / 1721000000600,6.5",
        "%time,field.header.seq,field.header.stamp,depth / 1721000000123456789,1,5,4 / 1721000000623456789,2,6,6.5",
        "#timestamp [ns],depth / 1403000000758555392,4 / 1403000001258555392,6.5",
        "header.stamp.sec,header.stamp.nanosec,depth / 1721000000,750000000,4 / 1721000001,250000000,6.5",
        "Date,Time,depth / 15.07.2024,08:00:00.0,4 / 15.07.2024,08:00:00.5,6.5",
        "date time depth / 2024/07/15 08:00:00.0 4 / 2024/07/15 08:00:00.5 6.5",
        "time depth / 2024-07-15 08:00:00.0 4 / 2024-07-15 08:00:00.5 6.5",
        "when,depth / 2024-10-27T02:59:59.5+02:00,4 / 2024-10-27T02:00:00+01:00,6.5",
        "time,depth / 7/15/2024 11:59:59.5 AM,4 / 7/15/2024 12:00:00 PM,6.5",
        "time,depth / 04/07/2024 08:00:00,4 / 04/07/2024 08:00:00.5,6.5",
        "Time,depth / 15-Jul-2024 08:00:00.000,4 / 15-Jul-2024 08:00:00.500,6.5",
        "Date,Time,depth / 45488,23:59:59.5,4 / 45489,00:00:00,6.5",
        "date,depth / 45488.3333333333,4 / 45488.3333391204,6.5",
        "clock,depth / 23:59:59.75,4 / 0:00:00.25,6.5",
        "time,depth / 00:59.5,4 / 01:00.0,6.5",
        ",depth / 0 days 00:00:00,4 / 0 days 00:00:00.500000,6.5",
        "\"when\",\"depth\" / \"3\",\"2024-07-15 08:00:00\",4 / \"4\",\"2024-07-15 08:00:00.5\",6.5",
        "\"t\" \"depth\" / \"1\" 0 4 / \"2\" 0.5 6.5",
        "# made by a script / # t,depth,speed / 0.0e+00,4.0e+00,1 / 5.0e-01,6.5e+00,1",
        "# time, depth / 0 4 / 0.5 6.5",
        "% speed time depth / 1 0 4 / 1 0.5 6.5",
        "Start time:,08:00:00 / Time step,0.5 / Channels,2 / time,depth / 0,4 / 0.5,6.5",
        "Objects / 2 / ,,Angle, / Frame,Sub Frame,RX,depth / ,,rad,mm / 7,0,0,4 / 8,0,0,6.5",
        "time,depth,speed / 0,4, / 0.1,,1 / 0.2,NaN,1 / 0.3,n/a,1 / 0.4,NA,1 / 0.5,6.5,"
      })
  void aLogIsReadAsItsProgramMeantIt(String log) throws IOException {
    assertThat(signal(log, ", column: depth")).isEqualTo(DEPTH);
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      value = {
        "time,depth,speed / 0,4,1 / 0.5,6.5,1 / 1,7 => :4: the last row is cut short",
        "time,depth / 0,4 / 0.5,6.5 / 1,7e => :4: the last row is cut short",
        "time,depth / 0,4 / 0.5,6 / 0.5,6.4 / 0.5,6.5 => :4: this row repeats the time",
        "x,depth,lap time / 0,4,1 / 0.5,6.5,2 => read from 'x'; if they are in 'lap time'"
      })
  void aReadingThatMayNotBeMeantIsToldOfOnce(String log, String warning) throws IOException {
    assertThat(signal(log, ", column: depth")).isEqualTo(DEPTH);
    assertThat(warnings).singleElement().asString().contains(warning);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      value = {
        ",depth / 0,4 / 1,6.5 => the file has no times",
        "time,depth / 0,4 / 100,6.5 => or else 'time (ms)'"
      })
  void timesThatMayNotBeSecondsAreToldOf(String log, String warning) throws IOException {
    assertThat(signal(log, "").at(0.5, 0)).isEqualTo(4);
    assertThat(warnings).singleElement().asString().contains(warning);
  }

  @Test
  void aLogThatStartsLateWaitsAndNamesTheKeyThatPlaysItAtOnce() throws IOException {
    assertThat(signal("time,depth / 3,4 / 3.5,6.5", "").at(2.9, -1)).isEqualTo(-1);
    String late = "time,depth / 7200.1,4 / 7200.6,6.5";
    assertThat(signal(late, ", from_s: 7200.1")).isEqualTo(DEPTH);
    assertThat(warnings).isEmpty();

    assertThat(signal(late, "").at(7200.2, -1)).isEqualTo(4);
    assertThat(warnings).singleElement().asString().contains("add from_s: 7200.1");
  }

  @Test
  void columnsOfOneNameAreChosenByNumber() throws IOException {
    String log = ",,Rotation,Position / Frame,Time (Seconds),X,X / 0,0,1,4 / 1,0.5,1,6.5";

    assertThatThrownBy(() -> signal(log, ", column: X"))
        .hasMessageContaining("column 3 (Rotation) and column 4 (Position)")
        .hasMessageContaining("column: 4");
    assertThat(signal(log, ", column: 4")).isEqualTo(DEPTH);
  }

  @Test
  void aColumnsNameBeatsAnothersNumber() throws IOException {
    assertThat(signal("t,1,2 / 0,5,4 / 0.5,5,6.5", ", column: 2")).isEqualTo(DEPTH);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      value = {
        "t,left,right / 0,1,2 => :2: this row has 3 cells, so it is not clear",
        "time,value / n/a,1.5 / 1,2 => :2: the time 'n/a' is not",
        "time,value / ,1.5 / 1,2 => :2: the time is empty",
        "time,value / 0,deep / 1,2 => :2: the value 'deep' is not",
        "time,value / 08:00:00,deep / 08:00:01,2 => :2: the value 'deep' is not",
        "time,value / 0,1,5 / 1,2,5 => :2: this row has 3 cells, and the table 2",
        "time speed value / 0 1 2 / 1 2 / 2 1 2 => :3: this row has 2 cells, and the table 3",
        "0,1 / 2,1 / 1,1 => :3: the time 1 is not after",
        "time,value / 01/02/2024,1 / 01/03/2024,2 => :3: the time '01/03/2024' could have its day first or its month first",
        "time,value / 09:15,1 / 09:16,2 => :2: the time '09:15' could be hours and minutes, or minutes and seconds",
        "time,value / 2024-02-28,1 / 2024-02-30,2 => :3: the time '2024-02-30' is not a date",
        "time,value / 52000000000,1 / 52500000000,2 => :2: the time '52000000000' could be in microseconds or in nanoseconds"
      })
  void aSampleIsNeitherDroppedNorMisread(String log, String message) {
    assertThatThrownBy(() -> signal(log, ""))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("log.csv" + message);
  }

  private Signal signal(String log, String moreKeys) throws IOException {
    write("log.csv", log);
    String scenario =
        "task: follow / leader: 1 / edges: [[1, 2]] / robots: [{id: 1, signal: {file: log.csv%s}}, {id: 2, start: 0}]";
    return ScenarioReader.read(write("s.yaml", scenario.formatted(moreKeys)), 1, warnings::add)
        .robots()
        .get(0)
        .signal()
        .orElseThrow();
  }
}
