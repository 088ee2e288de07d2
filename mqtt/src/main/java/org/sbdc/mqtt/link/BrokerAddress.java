package org.sbdc.mqtt.link;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Where a broker listens. Prints as a URL.
 *
 * @param host a name or an IP address, without brackets
 */
public record BrokerAddress(boolean tls, String host, int port) {
  private static final Pattern URL =
      Pattern.compile(
          "(?:(?<scheme>[a-z]{1,12})://)?"
              + "(?:\\[(?<ipv6>[0-9a-f.]*:[0-9a-f:.]{1,44})]|(?<name>[a-z0-9_][a-z0-9_.-]{0,252}))"
              + "(?::(?<port>[0-9]{1,9}))?/?");

  /**
   * Reads {@code tcp://}, {@code mqtt://}, {@code ssl://}, {@code mqtts://} or a bare host, with or
   * without a port.
   *
   * @throws IllegalArgumentException with the cause in plain words
   */
  public static BrokerAddress parse(String url) {
    if (url.contains("@")) {
      throw new IllegalArgumentException("a broker's address takes no user name or password");
    }
    if (url.strip().matches("(?is)wss?://.*")) {
      throw bad(
          url,
          "sbdc speaks MQTT over TCP and TLS, and not over WebSockets. Most brokers offer both: use"
              + " tcp://host:1883 in place of ws://, or ssl://host:8883 in place of wss://");
    }
    Matcher parts = URL.matcher(url.strip().toLowerCase(Locale.ROOT));
    if (!parts.matches() || url.strip().matches("\\d+")) {
      throw bad(url, "it should look like tcp://host:1883 or ssl://host:8883");
    }
    boolean tls =
        switch (parts.group("scheme") == null ? "tcp" : parts.group("scheme")) {
          case "tcp", "mqtt" -> false;
          case "ssl", "mqtts", "tls" -> true;
          default -> throw bad(url, "it must start with tcp://, mqtt://, ssl:// or mqtts://");
        };
    int standardPort = tls ? 8883 : 1883;
    int port = parts.group("port") == null ? standardPort : Integer.parseInt(parts.group("port"));
    if (port < 1 || port > 65_535) {
      throw bad(url, "a port is from 1 to 65535");
    }
    String host = parts.group("ipv6") == null ? parts.group("name") : parts.group("ipv6");
    return new BrokerAddress(tls, host, port);
  }

  private static IllegalArgumentException bad(String url, String why) {
    return new IllegalArgumentException(
        "'" + url.replaceAll("\\p{Cc}", "?") + "' is not a broker's address: " + why);
  }

  @Override
  public String toString() {
    return (tls ? "ssl://" : "tcp://")
        + (host.contains(":") ? "[" + host + "]" : host)
        + ":"
        + port;
  }
}
