package org.sbdc.station.console;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.NullAndEmptySource;
import org.junit.jupiter.params.provider.ValueSource;

class AccessCheckTest {
  private final AccessCheck loopback = new AccessCheck("127.0.0.1", true, List.of());

  @ParameterizedTest
  @ValueSource(strings = {"127.0.0.1:8765", "localhost:9000", "LOCALHOST", "[::1]:8765"})
  void loopbackIsLetInOnAnyPort(String host) {
    assertThatCode(() -> loopback.checkSite(host, "http://" + host)).doesNotThrowAnyException();
  }

  @ParameterizedTest
  @NullAndEmptySource
  @ValueSource(
      strings = {
        "other.example",
        "127.0.0.1.other.example",
        "localhost.other.example:8765",
        "192.0.2.1"
      })
  void anyOtherHostIsNot(String host) {
    assertThatThrownBy(() -> loopback.checkSite(host, null)).isInstanceOf(RefusedRequest.class);
  }

  @Test
  void onANetworkAddressesAndTheGivenNameAreLetInButNoOtherName() {
    AccessCheck open = new AccessCheck("station.example", false, List.of());

    assertThatCode(() -> open.checkSite("192.0.2.1:8765", null)).doesNotThrowAnyException();
    assertThatCode(() -> open.checkSite("station.example:8765", null)).doesNotThrowAnyException();
    assertThatThrownBy(() -> open.checkSite("other.example:8765", null))
        .isInstanceOf(RefusedRequest.class);
  }
}
