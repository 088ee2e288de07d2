package org.sbdc.station.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Decides who may use the console. */
final class AccessCheck {
  private static final String LOOPBACK = "localhost|127(\\.\\d{1,3}){3}|\\[::1]";
  private static final String ANY_ADDRESS = "|\\d{1,3}(\\.\\d{1,3}){3}|\\[[0-9a-f:]+]";

  private final String token;
  private final List<String> earlierTokens;
  private final Pattern hosts;

  /**
   * Draws a token. A foreign page can point a name of its own at this computer, so of names only
   * the one that the operator gave is let in. Any port is, for the sake of tunnels.
   *
   * @param earlierTokens the digests of the tokens that the station had before it restarted
   */
  AccessCheck(String listenHost, boolean loopback, List<String> earlierTokens) {
    this.earlierTokens = earlierTokens;
    byte[] random = new byte[16];
    new SecureRandom().nextBytes(random);
    token = HexFormat.of().formatHex(random);
    String names = Pattern.quote(listenHost) + "|" + LOOPBACK + (loopback ? "" : ANY_ADDRESS);
    hosts = Pattern.compile("(" + names + ")(:\\d{1,5})?", Pattern.CASE_INSENSITIVE);
  }

  String token() {
    return token;
  }

  void checkSite(@Nullable String host, @Nullable String origin) {
    if (host == null || !hosts.matcher(host).matches()) {
      throw new RefusedRequest(
          RefusedRequest.FOREIGN,
          "this is not the console's Host: use the address that it printed");
    }
    if (origin != null && !origin.equalsIgnoreCase("http://" + host)) {
      throw new RefusedRequest(
          RefusedRequest.FOREIGN, "a page from another Origin may not use the console");
    }
  }

  /**
   * Whether it is a token from before a restart. A page that is still open must be able to stop.
   */
  boolean isEarlierToken(@Nullable String authorization) {
    return earlierTokens.contains(EarlierConsoles.digest(tokenIn(authorization)));
  }

  void checkToken(@Nullable String authorization) {
    if (MessageDigest.isEqual(token.getBytes(UTF_8), tokenIn(authorization).getBytes(UTF_8))) {
      return;
    }
    throw new RefusedRequest(
        RefusedRequest.NO_TOKEN,
        isEarlierToken(authorization)
            ? "the station has restarted, and this token can now only stop the swarm. The new address is in the station's terminal, and in FLEET/station/console.txt"
            : "send the token that was printed at the start, as 'Authorization: Bearer TOKEN'");
  }

  private static String tokenIn(@Nullable String authorization) {
    return authorization == null ? "" : authorization.replaceFirst("(?i)^Bearer +", "");
  }
}
