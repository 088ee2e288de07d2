package org.sbdc.station.trial;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.sbdc.station.cli.Sbdc;

class StationCommandTest {
  @TempDir Path work;
  private final StringWriter said = new StringWriter();

  private int sbdc(String... arguments) {
    return Sbdc.run(arguments, said, said);
  }

  @Test
  @Timeout(60)
  void moreRoundsThanTheTrajectoryHoldsAreRefusedBeforeTheRun() throws IOException {
    String pair = Files.writeString(work.resolve("pair.txt"), "a b").toString();
    String fleet = work.resolve("fleet").toString();
    Path out = work.resolve("run");
    try (ServerSocket broker = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      sbdc("provision", pair, "--out", fleet, "--broker=tcp://127.0.0.1:" + broker.getLocalPort());

      assertThat(sbdc("station", fleet, "--port=0", "--rounds=25000000", "--out=" + out))
          .isEqualTo(2);
    }

    assertThat(said.toString()).contains("--rounds", "24,999,999 rounds", "Fix:");
    assertThat(out).doesNotExist();
  }
}
