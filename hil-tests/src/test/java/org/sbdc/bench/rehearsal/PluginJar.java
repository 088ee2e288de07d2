package org.sbdc.bench.rehearsal;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.sbdc.bench.compatibility.Release;

/** The files of a plug-in, which a test may alter before they are compiled and packed. */
final class PluginJar {
  static final Path EXAMPLE = Path.of("../examples/plugin").toAbsolutePath();

  private final Map<String, String> files = new TreeMap<>();
  private String version = "1";
  private String classPath = System.getProperty("java.class.path");

  /** Takes the sources and service lists under these folders. */
  PluginJar(Path... folders) throws IOException {
    for (Path folder : folders) {
      try (Stream<Path> all = Files.walk(folder)) {
        for (Path file : all.filter(Files::isRegularFile).toList()) {
          files.put(folder.relativize(file).toString(), Files.readString(file));
        }
      }
    }
  }

  static PluginJar example() throws IOException {
    return new PluginJar(EXAMPLE.resolve("src/main/java"), EXAMPLE.resolve("src/main/resources"));
  }

  PluginJar replacing(String text, String replacement) {
    assertThat(files.values()).anyMatch(file -> file.contains(text));
    files.replaceAll((name, file) -> file.replace(text, replacement));
    return this;
  }

  PluginJar ofVersion(String other) {
    version = other;
    return this;
  }

  PluginJar builtAgainst(Release release) throws IOException {
    classPath = release.jars().stream().map(Path::toString).collect(joining(File.pathSeparator));
    return this;
  }

  Path write(Path jar) throws IOException {
    Path build = Files.createTempDirectory(jar.getParent(), "build");
    List<String> arguments = new ArrayList<>(List.of("-proc:none", "-cp", classPath));
    for (Map.Entry<String, String> file : files.entrySet()) {
      Path path = build.resolve(file.getKey());
      Files.createDirectories(path.getParent());
      Files.writeString(path, file.getValue());
      if (file.getKey().endsWith(".java")) {
        arguments.add(path.toString());
      }
    }
    if (!files.isEmpty()) {
      assertThat(
              ToolProvider.getSystemJavaCompiler()
                  .run(null, null, null, arguments.toArray(String[]::new)))
          .isZero();
    }
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    manifest.getMainAttributes().putValue("Sbdc-Plugin", version);
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar), manifest);
        Stream<Path> all = Files.walk(build)) {
      for (Path file : all.filter(Files::isRegularFile).toList()) {
        out.putNextEntry(new JarEntry(build.relativize(file).toString()));
        Files.copy(file, out);
      }
    }
    return jar;
  }
}
