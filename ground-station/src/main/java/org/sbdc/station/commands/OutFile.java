package org.sbdc.station.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermission;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import org.sbdc.mqtt.bundle.PrivateFiles;
import org.sbdc.station.input.InputException;
import org.sbdc.station.input.Place;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.scenario.ScenarioSource;

/** Where a design goes. The file is always the old one or the whole new one. */
final class OutFile {
  private final Path named;
  private final Path real;
  private final ScenarioSource source;

  /** Refuses before the search what would fail after it. */
  OutFile(Path named, ScenarioSource source) throws IOException {
    this.named = named;
    this.source = source;
    source.requireFit(named);
    if (Files.exists(named) && !Files.isRegularFile(named)) {
      throw refused("--out is a folder or a device", "name a file, such as designed.yaml");
    }
    real = Files.exists(named) ? named.toRealPath() : named.toAbsolutePath();
    Path folder = Objects.requireNonNull(real.getParent());
    if (!Files.isDirectory(folder)) {
      throw refused("the folder of --out does not exist", "make it, or name another");
    }
    if (!Files.isWritable(folder) || (Files.exists(real) && !Files.isWritable(real))) {
      throw refused("--out may not be written", "check its permissions, or name another file");
    }
  }

  /** A scenario may hold secret decoders, so a new file may be read by those who may read FILE. */
  void write(Scenario designed) throws IOException {
    Path model = Files.exists(real) ? real : Path.of(designed.place("").file());
    PosixFileAttributeView posix = Files.getFileAttributeView(model, PosixFileAttributeView.class);
    Set<PosixFilePermission> permissions = new HashSet<>();
    if (posix != null && Files.isRegularFile(model)) {
      permissions.addAll(posix.readAttributes().permissions());
    }
    PrivateFiles.write(real, source.textOf(designed, named).getBytes(UTF_8));
    if (!permissions.isEmpty()) {
      permissions.add(PosixFilePermission.OWNER_WRITE);
      Files.setPosixFilePermissions(real, permissions);
    }
  }

  private InputException refused(String cause, String fix) {
    return new InputException(new Place(named.toString(), 0), cause, fix);
  }
}
