package org.sbdc.mqtt.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BrokerAddressTest {
  @ParameterizedTest
  @CsvSource({
    "tcp://lab:1884, tcp://lab:1884",
    "MQTT://Lab_1/, tcp://lab_1:1883",
    "lab.local, tcp://lab.local:1883",
    "mqtts://lab, ssl://lab:8883",
    "ssl://[::1]:9, ssl://[::1]:9",
    "127.0.0.1:1883, tcp://127.0.0.1:1883"
  })
  void everyUsualSpellingIsRead(String typed, String meant) {
    assertThat(BrokerAddress.parse(typed)).hasToString(meant);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "1883",
        "http://lab",
        "tcp://",
        "lab:0",
        "lab:70000",
        "tcp://lab/x",
        "tcp://a\nb",
        "tcp://me:hunter2@lab"
      })
  void aBadOneIsRefusedWithoutEchoingAPassword(String typed) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> BrokerAddress.parse(typed))
        .withMessageContaining("broker's address")
        .withMessageNotContaining("hunter2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ws://lab:9001", " WSS://lab:8884/mqtt"})
  void aWebSocketIsToldWhatIsSupported(String typed) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> BrokerAddress.parse(typed))
        .withMessageContainingAll("not over WebSockets", "tcp://host:1883", "ssl://host:8883");
  }
}
