package org.sbdc.mqtt.laws;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;
import org.sbdc.core.Internal;

/**
 * A law's source. A fleet and a board keep it in a jar, as they keep any plug-in. That jar holds
 * the source, and for a Java law the classes too, so that a board needs no compiler.
 */
@Internal
public final class LawFile {
  private static final int MOST_BYTES = 1 << 20;
  private static final String FORMAT_KEY = "Sbdc-Law";
  private static final String FORMAT = "1";
  private static final String SOURCES = "source/";

  /** A release that knows no laws sees a later plug-in version, and says so. */
  private static final String MANIFEST =
      "Manifest-Version: 1.0\r\nSbdc-Plugin: 2\r\n" + FORMAT_KEY + ": " + FORMAT + "\r\n\r\n";

  private final Path path;
  private final String source;
  private final byte[] jar;
  private @Nullable Outline outline;

  private LawFile(Path path, String source, byte[] jar) {
    this.path = path;
    this.source = source;
    this.jar = jar;
  }

  public static boolean isSource(Path file) {
    return file.toString().matches("(?is).*\\.(py|java)");
  }

  /** Reads a law, and compiles it if it is in Java. It runs none of its code. */
  public static LawFile read(Path file) throws IOException {
    if (Files.size(file) > MOST_BYTES) {
      throw LawFailure.refusal(
          file.toString(), "it is over the limit of 1 MiB", "put large tables into 'params'");
    }
    String source = decoded(Files.readAllBytes(file));
    Map<String, byte[]> entries = new LinkedHashMap<>();
    entries.put(JarFile.MANIFEST_NAME, MANIFEST.getBytes(UTF_8));
    entries.put(SOURCES + file.getFileName(), source.getBytes(UTF_8));
    if (!isPython(file)) {
      entries.putAll(LawCompiler.compile(file, source));
    }
    return new LawFile(file, source, zipped(entries));
  }

  /** The same text, whichever encoding and line ends an editor has saved it with. */
  private static String decoded(byte[] bytes) {
    boolean utf16 = bytes.length > 1 && (bytes[0] & 0xfe) == 0xfe;
    String text;
    try {
      text = (utf16 ? UTF_16 : UTF_8).newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException olderEncoding) {
      text = new String(bytes, Charset.forName("windows-1252"));
    }
    return text.replaceFirst("\\A\uFEFF", "").replaceAll("\r\n?", "\n");
  }

  private static byte[] zipped(Map<String, byte[]> entries) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
        ZipEntry named = new ZipEntry(entry.getKey());
        // With one date, the same law gives the same jar, and flash finds a board up to date.
        named.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
        zip.putNextEntry(named);
        zip.write(entry.getValue());
      }
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return bytes.toByteArray();
  }

  /** The law that a jar keeps; empty if it is another plug-in, or of a later format. */
  public static Optional<LawFile> storedIn(Path file) throws IOException {
    try (JarFile jar = new JarFile(file.toFile())) {
      Manifest manifest = jar.getManifest();
      if (manifest == null || !FORMAT.equals(manifest.getMainAttributes().getValue(FORMAT_KEY))) {
        return Optional.empty();
      }
      ZipEntry source =
          jar.stream()
              .filter(entry -> entry.getName().startsWith(SOURCES))
              .findFirst()
              .orElseThrow(() -> new ZipException("it holds no source"));
      return Optional.of(
          new LawFile(
              Path.of(source.getName().substring(SOURCES.length())),
              new String(jar.getInputStream(source).readNBytes(4 * MOST_BYTES), UTF_8),
              Files.readAllBytes(file)));
    }
  }

  /** As the user typed it, or only the file's name where the law comes from a fleet. */
  public Path path() {
    return path;
  }

  /** The task's name: the file's, in lower case and without its ending. */
  public String name() {
    return String.valueOf(path.getFileName()).replaceFirst("\\.\\w+$", "").toLowerCase(Locale.ROOT);
  }

  public String source() {
    return source;
  }

  public byte[] jar() {
    return jar.clone();
  }

  public boolean isPython() {
    return isPython(path);
  }

  private static boolean isPython(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(".py");
  }

  /**
   * Loads the law in a host, if this is the first call, to see which functions it has.
   *
   * @throws LawFailure if it cannot be loaded
   */
  public synchronized Outline outline() {
    if (outline == null) {
      outline = Outline.of(this);
    }
    return outline;
  }

  /** The file, with a line unless that is 0. */
  String place(int line) {
    return line > 0 ? path + ":" + line : path.toString();
  }
}
