package org.sbdc.station.input;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sbdc.core.Internal;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.common.Anchor;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;

/**
 * Reads one YAML or JSON document. It composes the parser's events itself, to bound nesting and the
 * growth by aliases before they cost anything.
 */
public final class Yaml {
  private static final int MAX_DEPTH = 32;
  private static final long MAX_VALUES = 2_000_000;
  private static final int MAX_BUFFER = 1 << 20;

  private final TextFile file;
  private final Iterator<Event> events;
  private final Map<Anchor, Anchored> anchors = new HashMap<>();
  private long values;

  /** The names under {@code params} are a law's own, and its R is not its r. */
  private boolean inParams;

  private record Anchored(YamlNode node, long values) {}

  private Yaml(TextFile file) {
    this.file = file;
    events = new Parse(settings(file)).parseString(cleaned(file)).iterator();
  }

  /** Text pasted from a web page has no-break spaces, and JSON may be indented with tabs. */
  private static String cleaned(TextFile file) {
    String text = file.text().replace('\u00a0', ' ');
    return text.stripLeading().startsWith("{") ? text.replace('\t', ' ') : text;
  }

  private static LoadSettings settings(TextFile file) {
    // The parser copies what it holds at each refill, so a small buffer is quadratic on long lines.
    return LoadSettings.builder()
        .setCodePointLimit(Integer.MAX_VALUE)
        .setMaxAliasesForCollections(Integer.MAX_VALUE)
        .setBufferSize(Math.min(file.text().length() + 2, MAX_BUFFER))
        .build();
  }

  /** Where each part stands, in a mapping that {@link #parse} has found to be within limits. */
  @Internal
  public static MappingNode layout(TextFile file) {
    for (Object document : new Compose(settings(file)).composeAllFromString(cleaned(file))) {
      if (document instanceof MappingNode mapping) {
        return mapping;
      }
    }
    throw new IllegalArgumentException(file.name() + " holds no mapping");
  }

  /** Such a document as JSON, with its aliases expanded. */
  @Internal
  public static String asJson(TextFile file) {
    return JsonText.of(new Yaml(file).document());
  }

  /** Returns the document, which messages call by the given name. */
  public static Value parse(TextFile file, String name) {
    try {
      return new Value(file.name(), name, new Yaml(file).document());
    } catch (MarkedYamlEngineException broken) {
      throw syntaxError(file, broken);
    } catch (ReaderException unprintable) {
      int at = Math.max(0, file.text().indexOf(unprintable.getCodePoint()));
      throw new InputException(
          file.placeOf(at),
          String.format("the control character U+%04X is in the text", unprintable.getCodePoint()),
          "delete it");
    } catch (YamlEngineException | IllegalArgumentException broken) {
      throw new InputException(
          file.place(0), "not valid YAML: " + broken.getMessage(), "correct the syntax");
    }
  }

  private static InputException syntaxError(TextFile file, MarkedYamlEngineException broken) {
    int line = broken.getProblemMark().map(Mark::getLine).orElse(-1) + 1;
    int opened = broken.getContextMark().map(Mark::getLine).orElse(-1) + 1;
    String problem = broken.getProblem().replace('\n', ' ');
    if (problem.contains("TAB")) {
      return new InputException(
          file.place(line), "a tab where YAML allows only spaces", "indent with spaces");
    }
    String context =
        opened > 0 && opened != line ? ", " + broken.getContext() + " from line " + opened : "";
    return new InputException(
        file.place(line),
        "not valid YAML: " + problem + context,
        "check the indentation, brackets and quotes there, and quote text that holds : # , * or &");
  }

  private YamlNode document() {
    List<YamlNode> documents = new ArrayList<>();
    while (events.hasNext()) {
      if (events.next().getEventId() != Event.ID.DocumentStart) {
        continue;
      }
      YamlNode document = compose(events.next(), 0);
      if (!(document instanceof YamlNode.Scalar scalar && scalar.text().isEmpty())) {
        documents.add(document);
      }
      if (documents.size() > 1) {
        throw error(document.line(), "a second document starts here", "keep one in each file");
      }
    }
    if (documents.isEmpty()) {
      throw error(0, "the file is empty", "start from one of the examples");
    }
    return documents.get(0);
  }

  private YamlNode compose(Event event, int depth) {
    int line = event.getStartMark().map(Mark::getLine).orElse(-1) + 1;
    if (depth > MAX_DEPTH) {
      throw error(line, "values nest deeper than the limit of " + MAX_DEPTH, "flatten them");
    }
    if (event instanceof AliasEvent alias) {
      return resolve(alias.getAlias(), line);
    }
    long before = values;
    count(1, line);
    YamlNode node;
    if (event instanceof ScalarEvent scalar) {
      node = new YamlNode.Scalar(line, scalar.getValue(), !scalar.isPlain());
    } else if (event.getEventId() == Event.ID.SequenceStart) {
      node = sequence(line, depth);
    } else {
      node = mapping(line, depth);
    }
    ((NodeEvent) event)
        .getAnchor()
        .ifPresent(anchor -> anchors.put(anchor, new Anchored(node, values - before)));
    return node;
  }

  private YamlNode resolve(Anchor anchor, int line) {
    Anchored anchored = anchors.get(anchor);
    if (anchored == null) {
      throw error(
          line,
          "the alias " + Words.quote("*" + anchor.getValue()) + " has no finished anchor before it",
          "mark the value with & first, outside the alias");
    }
    count(anchored.values(), line);
    return anchored.node();
  }

  private void count(long more, int line) {
    values += more;
    if (values > MAX_VALUES) {
      throw error(
          line,
          "with its aliases expanded, the file passes the limit of " + MAX_VALUES + " values",
          "use fewer nested aliases, and give a large graph as edges: {file: …}");
    }
  }

  private YamlNode sequence(int line, int depth) {
    List<YamlNode> items = new ArrayList<>();
    for (Event item = events.next();
        item.getEventId() != Event.ID.SequenceEnd;
        item = events.next()) {
      items.add(compose(item, depth + 1));
    }
    return new YamlNode.Sequence(line, List.copyOf(items));
  }

  private YamlNode mapping(int line, int depth) {
    Map<String, YamlNode.Entry> entries = new LinkedHashMap<>(4);
    List<YamlNode> merged = new ArrayList<>();
    for (Event next = events.next();
        next.getEventId() != Event.ID.MappingEnd;
        next = events.next()) {
      YamlNode first = compose(next, depth + 1);
      if (!(first instanceof YamlNode.Scalar key)) {
        throw error(
            first.line(), "a list or mapping stands where a key should", "write key: value");
      }
      boolean keepsCase = inParams;
      inParams |= key.text().strip().equalsIgnoreCase("params");
      YamlNode value = compose(events.next(), depth + 1);
      inParams = keepsCase;
      if (key.text().equals("<<") && !key.quoted()) {
        merged.addAll(value instanceof YamlNode.Sequence all ? all.items() : List.of(value));
        continue;
      }
      String name = keepsCase ? key.text().strip() : Words.lower(key.text().strip());
      YamlNode.Entry earlier = entries.put(name, new YamlNode.Entry(key, value));
      if (earlier != null) {
        throw error(
            key.line(),
            "the key " + Words.quote(key.text()) + " is already on line " + earlier.key().line(),
            "keep one of the two");
      }
    }
    for (YamlNode source : merged) {
      if (!(source instanceof YamlNode.Mapping mapping)) {
        throw error(
            line, "'<<' merges something that is not a mapping", "give it a mapping's alias");
      }
      mapping.entries().forEach(entries::putIfAbsent);
    }
    return new YamlNode.Mapping(line, entries);
  }

  private InputException error(int line, String cause, String fix) {
    return new InputException(file.place(line), cause, fix);
  }
}
