package org.sbdc.station.broker;

import static org.assertj.core.api.Assertions.assertThat;

import io.moquette.broker.config.IConfig;
import org.junit.jupiter.api.Test;

class MoquetteTest {
  @Test
  void itSendsNoTelemetryAndOpensNoPlainPortBesideTls() {
    IConfig settings = Moquette.configuration("127.0.0.1", 8883, true);
    assertThat(settings.boolProp(IConfig.ENABLE_TELEMETRY_NAME, true)).isFalse();
    assertThat(settings.getProperty(IConfig.HOST_PROPERTY_NAME)).isEqualTo("127.0.0.1");
    assertThat(settings.getProperty(IConfig.PORT_PROPERTY_NAME)).isEqualTo("disabled");
    assertThat(settings.getProperty(IConfig.WEB_SOCKET_PORT_PROPERTY_NAME)).isIn(null, "disabled");
  }
}
