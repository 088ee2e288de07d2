package org.sbdc.bench.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.sbdc.station.cli.RunException;
import org.sbdc.station.input.InputException;
import org.sbdc.station.input.Place;
import org.sbdc.station.report.WholeFile;
import org.sbdc.station.results.ResultText;
import org.sbdc.station.results.RunResult;

/** How each scenario fared, and the JUnit XML that a user's CI reads. */
final class JunitReport {
  private enum Outcome {
    PASS,
    FAILURE,
    ERROR
  }

  private record Case(
      String name, Outcome outcome, String message, String output, double seconds) {}

  private final Optional<Path> target;
  private final List<Case> cases = new ArrayList<>();

  /** Writes an empty report at once, so that a bad path does not cost the runs. */
  JunitReport(Optional<Path> target) {
    this.target = target;
    try {
      write();
    } catch (RunException e) {
      throw new InputException(
          new Place(target.orElseThrow().toString(), 0),
          "this file cannot be written",
          "give --junit another");
    }
  }

  void add(String name, RunResult result) {
    StringWriter text = new StringWriter();
    ResultText.print(result, new PrintWriter(text));
    boolean met = result.meetsExpectation();
    cases.add(
        new Case(
            name,
            met ? Outcome.PASS : Outcome.FAILURE,
            met ? "" : ResultText.unmet(result),
            text.toString(),
            result.wallSeconds()));
  }

  void add(String name, String error) {
    cases.add(new Case(name, Outcome.ERROR, error, "", 0));
  }

  boolean allPassed() {
    return count(Outcome.PASS) == cases.size();
  }

  void write() {
    if (target.isEmpty()) {
      return;
    }
    Path file = target.get().toAbsolutePath();
    try {
      Path folder = file.getParent();
      if (folder != null && !Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      WholeFile.write(file, this::write);
    } catch (IOException e) {
      throw new RunException("cannot write " + file + ": " + e.getMessage(), e);
    }
  }

  private void write(Writer out) throws IOException {
    try {
      write(XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(out));
    } catch (XMLStreamException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private void write(XMLStreamWriter xml) throws XMLStreamException {
    xml.writeStartDocument("UTF-8", "1.0");
    xml.writeStartElement("testsuite");
    xml.writeAttribute("name", "sbdc bench");
    xml.writeAttribute("tests", Integer.toString(cases.size()));
    xml.writeAttribute("failures", Long.toString(count(Outcome.FAILURE)));
    xml.writeAttribute("errors", Long.toString(count(Outcome.ERROR)));
    for (Case each : cases) {
      xml.writeCharacters("\n");
      xml.writeStartElement("testcase");
      xml.writeAttribute("classname", "sbdc.bench");
      xml.writeAttribute("name", legal(each.name));
      xml.writeAttribute("time", String.format(Locale.ROOT, "%.3f", each.seconds));
      if (each.outcome != Outcome.PASS) {
        xml.writeEmptyElement(each.outcome.name().toLowerCase(Locale.ROOT));
        xml.writeAttribute("message", legal(each.message));
      }
      xml.writeStartElement("system-out");
      xml.writeCharacters(legal(each.output));
      xml.writeEndElement();
      xml.writeEndElement();
    }
    xml.writeEndDocument();
    xml.close();
  }

  private long count(Outcome outcome) {
    return cases.stream().filter(each -> each.outcome == outcome).count();
  }

  /** XML 1.0 cannot hold most control characters, even escaped. */
  private static String legal(String text) {
    return text.replaceAll(
        "[^\\t\\n\\x20-\\x{D7FF}\\x{E000}-\\x{FFFD}\\x{10000}-\\x{10FFFF}]", "?");
  }
}
