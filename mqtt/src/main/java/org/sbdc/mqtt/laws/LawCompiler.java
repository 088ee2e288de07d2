package org.sbdc.mqtt.laws;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;
import org.sbdc.law.Law;

/** Compiles a Java law in memory, for the Java that a board has. */
final class LawCompiler {
  private LawCompiler() {}

  /** The class files, by their names in a jar. */
  static Map<String, byte[]> compile(Path file, String source) throws IOException {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    if (compiler == null) {
      throw LawFailure.refusal(
          file.toString(),
          "this Java has no compiler",
          "install a JDK, as with 'apt install default-jdk-headless'");
    }
    DiagnosticCollector<JavaFileObject> findings = new DiagnosticCollector<>();
    Map<String, byte[]> classes = new TreeMap<>();
    List<String> options =
        List.of("--release", "17", "-g", "-proc:none", "-cp", HostCommand.locationOf(Law.class));
    try (JavaFileManager files =
        inMemory(compiler.getStandardFileManager(findings, Locale.ROOT, null), classes)) {
      compiler
          .getTask(Writer.nullWriter(), files, findings, options, null, List.of(unit(file, source)))
          .call();
    }
    for (Diagnostic<?> finding : findings.getDiagnostics()) {
      if (finding.getKind() == Diagnostic.Kind.ERROR) {
        long line = finding.getLineNumber();
        throw LawFailure.refusal(
            file + (line > 0 ? ":" + line : ""),
            "it does not compile: " + finding.getMessage(Locale.ROOT).replaceAll("\\s+", " "),
            "mend that line; a law may import org.sbdc.law.* and the JDK's own classes");
      }
    }
    return classes;
  }

  private static JavaFileObject unit(Path file, String source) {
    return new SimpleJavaFileObject(file.toUri(), JavaFileObject.Kind.SOURCE) {
      @Override
      public CharSequence getCharContent(boolean ignoreEncodingErrors) {
        return source;
      }

      /** A copy of a law under another name is another task, with no edit to its class. */
      @Override
      public boolean isNameCompatible(String simpleName, Kind kind) {
        return !simpleName.endsWith("-info");
      }
    };
  }

  private static JavaFileManager inMemory(JavaFileManager standard, Map<String, byte[]> classes) {
    return new ForwardingJavaFileManager<>(standard) {
      @Override
      public JavaFileObject getJavaFileForOutput(
          Location location, String name, JavaFileObject.Kind kind, FileObject sibling) {
        return new SimpleJavaFileObject(URI.create("law:///class"), kind) {
          @Override
          public OutputStream openOutputStream() {
            return new ByteArrayOutputStream() {
              @Override
              public void close() {
                classes.put(name.replace('.', '/') + ".class", toByteArray());
              }
            };
          }
        };
      }
    };
  }
}
