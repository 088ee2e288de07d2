package org.sbdc.station.flash;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sbdc.core.Internal;
import org.sbdc.station.input.InputException;
import org.sbdc.station.input.Place;
import picocli.CommandLine.Option;

/** The flags that say how to become root on the boards. */
@Internal
public final class SshFlags {
  @Option(
      names = "--ssh-config",
      paramLabel = "FILE",
      description = "A configuration for ssh, in place of your usual one.")
  private @Nullable Path configuration;

  @Option(
      names = "--sudo-password-file",
      paramLabel = "FILE",
      description = "A file whose first line is the boards' password for sudo. Default: ask once.")
  private @Nullable Path passwordFile;

  /** Kept, so that a command with several visits asks for it once. */
  private @Nullable SudoPassword password;

  public Boards boards(List<Target> targets, PrintWriter progress) {
    Target.checkHosts(targets);
    if (configuration != null && !Files.isReadable(configuration)) {
      throw new InputException(
          new Place(configuration.toString(), 0), "it cannot be read", "check --ssh-config");
    }
    if (password == null) {
      password = passwordFile == null ? SudoPassword.typed() : SudoPassword.in(passwordFile);
    }
    return new Boards(targets, Optional.ofNullable(configuration), password, progress);
  }
}
