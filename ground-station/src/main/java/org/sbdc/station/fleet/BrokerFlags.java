package org.sbdc.station.fleet;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sbdc.core.Internal;
import org.sbdc.mqtt.link.BrokerAccess;
import org.sbdc.mqtt.link.BrokerAddress;
import org.sbdc.station.input.InputException;
import org.sbdc.station.input.Place;
import org.sbdc.station.input.TextFile;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The picocli mixin for a broker that wants a login, or has a certificate of its own. */
@Internal
public final class BrokerFlags {
  private static final int MAX_LENGTH = 4_096;
  private static final int MAX_MEBIBYTES = 1;
  private static final Pattern PEM =
      Pattern.compile("-----BEGIN CERTIFICATE-----([^-]*+)-----END CERTIFICATE-----");

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--broker-user",
      paramLabel = "NAME",
      description = "The login for a shared broker.")
  private @Nullable String user;

  @Option(
      names = "--broker-password-file",
      paramLabel = "FILE",
      description = "The file whose first line is that login's password.")
  private @Nullable Path passwordFile;

  @Option(
      names = "--broker-ca",
      paramLabel = "FILE",
      description =
          "The certificate of the authority that signed a shared broker's certificate. It implies ssl://.")
  private @Nullable Path authorityFile;

  public boolean given() {
    return user != null || passwordFile != null || authorityFile != null;
  }

  /** The address that {@code --broker} names. A bare host has TLS if an authority is given. */
  public BrokerAddress address(String url) {
    try {
      return BrokerAddress.parse(
          authorityFile == null || url.contains("://") ? url : "ssl://" + url.strip());
    } catch (IllegalArgumentException e) {
      throw new InputException(
          new Place("--broker", 0),
          String.valueOf(e.getMessage()),
          url.contains("@")
              ? "give those by --broker-user and --broker-password-file"
              : "give one such as ssl://192.168.1.10:8883");
    }
  }

  /** What the flags say. It reads their files, which may be pipes, so call it once. */
  public BrokerAccess read() {
    return new BrokerAccess(
        user == null ? "" : oneLine(user, "the user's name", new Place("--broker-user", 0)),
        passwordFile == null ? "" : password(passwordFile),
        authorityFile == null ? List.of() : authorities(authorityFile));
  }

  /** Returns the access, if it suits the broker at this address. */
  public BrokerAccess checked(BrokerAddress address, BrokerAccess access) {
    if (access.user().isEmpty() && !access.password().isEmpty()) {
      throw new InputException(
          new Place("--broker-password-file", 0),
          "a password needs a user",
          "add --broker-user NAME");
    }
    if (!address.tls() && !access.authorities().isEmpty()) {
      throw new InputException(
          new Place("--broker-ca", 0),
          address + " has no TLS, and so no certificate",
          "give --broker ssl://HOST");
    }
    if (!address.tls() && !access.password().isEmpty() && !BrokerFiles.isLoopback(address)) {
      warn("the password goes to " + address + " unencrypted. Use ssl:// if the broker offers it.");
    }
    return access;
  }

  private String password(Path file) {
    String text = TextFile.read(file, MAX_MEBIBYTES, this::warn).text();
    return oneLine(
        text.lines().findFirst().orElse(""), "the password", new Place(file.toString(), 1));
  }

  /** No message may quote the text. */
  private static String oneLine(String text, String name, Place place) {
    if (text.isEmpty()
        || text.length() > MAX_LENGTH
        || text.chars().anyMatch(Character::isISOControl)) {
      throw new InputException(
          place,
          name
              + (text.isEmpty()
                  ? " is empty"
                  : " holds a control character, or is past the limit of "
                      + MAX_LENGTH
                      + " characters"),
          "give it alone, on one line");
    }
    return text;
  }

  /** A PEM file may also hold keys and comments. Windows exports one certificate in DER. */
  private List<X509Certificate> authorities(Path file) {
    try {
      List<byte[]> encoded =
          isDer(file)
              ? List.of(Files.readAllBytes(file))
              : PEM.matcher(TextFile.read(file, MAX_MEBIBYTES, this::warn).text())
                  .results()
                  .map(block -> Base64.getMimeDecoder().decode(block.group(1)))
                  .toList();
      List<X509Certificate> authorities = new ArrayList<>();
      for (byte[] certificate : encoded) {
        authorities.add(
            (X509Certificate)
                CertificateFactory.getInstance("X.509")
                    .generateCertificate(new ByteArrayInputStream(certificate)));
      }
      if (authorities.isEmpty()) {
        throw noCertificate(file);
      }
      return authorities;
    } catch (CertificateException | IllegalArgumentException | IOException damaged) {
      throw noCertificate(file);
    }
  }

  private static boolean isDer(Path file) throws IOException {
    if (!Files.isRegularFile(file)
        || !Files.isReadable(file)
        || Files.size(file) > MAX_MEBIBYTES << 20) {
      return false;
    }
    try (InputStream in = Files.newInputStream(file)) {
      // A sequence, with a length of several bytes.
      return in.read() == 0x30 && in.read() > 0x80;
    }
  }

  private static InputException noCertificate(Path file) {
    return new InputException(
        new Place(file.toString(), 0),
        "the file holds no certificate, or a damaged one",
        "name the authority's certificate, in PEM or DER: the 'cafile' of the broker's configuration");
  }

  private void warn(String warning) {
    command.commandLine().getErr().println("sbdc: warning: " + warning);
  }
}
