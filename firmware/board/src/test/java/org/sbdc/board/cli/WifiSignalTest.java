package org.sbdc.board.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WifiSignalTest {
  private static final String HEADER =
      """
      Inter-| sta-|   Quality        |   Discarded packets               | Missed | WE
       face | tus | link level noise |  nwid  crypt   frag  retry   misc | beacon | 22
      """;
  private static final String IDLE = " wlan1: 0000    0  -256  -256  0  0  0  0  0  0\n";

  @TempDir Path folder;

  private double read(String rows) throws IOException {
    return WifiSignal.dbm(Files.writeString(folder.resolve("wireless"), HEADER + rows));
  }

  @Test
  void theLevelIsThatOfTheConnectedInterface() throws IOException {
    assertThat(read(IDLE + " wlan0: 0000   47.  -63.  -256  0  0  0  9  0  0\n")).isEqualTo(-63);
  }

  @Test
  void aBoardWithNoConnectionHasNone() throws IOException {
    assertThat(read("")).isNaN();
    assertThat(read(IDLE)).isNaN();
    assertThat(WifiSignal.dbm(folder.resolve("absent"))).isNaN();
  }
}
