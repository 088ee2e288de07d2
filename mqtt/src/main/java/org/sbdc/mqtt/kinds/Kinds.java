package org.sbdc.mqtt.kinds;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.sbdc.core.Internal;
import org.sbdc.mqtt.laws.LawFile;

/**
 * One module's table of one family: its built-in kinds, then those of the plug-ins. For any thread.
 */
@Internal
public final class Kinds<K> {
  private final String family;
  private final Class<? extends K> service;
  private final Function<K, String> nameOf;
  private final Map<String, K> kinds = new LinkedHashMap<>();
  private final Map<String, Plugin> owners = new HashMap<>();
  private Optional<Function<LawFile, K>> ofLaw = Optional.empty();
  private int pluginsRead;

  /**
   * Makes a table.
   *
   * @param family the word for one of its kinds in a message, such as "task"
   * @param service the type that a plug-in names under {@code META-INF/services}
   */
  public Kinds(
      String family, Class<? extends K> service, Function<K, String> nameOf, List<K> builtIn) {
    this.family = family;
    this.service = service;
    this.nameOf = nameOf;
    builtIn.forEach(kind -> kinds.put(nameOf.apply(kind), kind));
  }

  /** Lets each law in a file add a kind to this table. */
  public synchronized Kinds<K> withLaws(Function<LawFile, K> kindOf) {
    ofLaw = Optional.of(kindOf);
    return this;
  }

  public synchronized List<K> all() {
    return List.copyOf(kinds().values());
  }

  public synchronized List<String> names() {
    return List.copyOf(kinds().keySet());
  }

  /**
   * The kind of this name.
   *
   * @throws UnknownKindException if there is none
   */
  public synchronized K named(String name) {
    K kind = kinds().get(name);
    if (kind == null) {
      throw new UnknownKindException(family, name);
    }
    return kind;
  }

  /** The plug-in that added a kind; empty for a built-in one. */
  public synchronized Optional<Plugin> owner(String name) {
    return kinds().containsKey(name) ? Optional.ofNullable(owners.get(name)) : Optional.empty();
  }

  private Map<String, K> kinds() {
    for (List<Plugin> loaded = Plugins.loaded(); pluginsRead < loaded.size(); pluginsRead++) {
      Plugin plugin = loaded.get(pluginsRead);
      Map<String, K> added = addedBy(plugin);
      kinds.putAll(added);
      added.keySet().forEach(name -> owners.put(name, plugin));
    }
    return kinds;
  }

  /** Whether a plug-in that is not yet loaded has a kind for this table. Refuses a bad one. */
  synchronized boolean gainsFrom(Plugin plugin) {
    kinds();
    return !addedBy(plugin).isEmpty();
  }

  private Map<String, K> addedBy(Plugin plugin) {
    Map<String, K> added = new LinkedHashMap<>();
    boolean isLaw = plugin.law().isPresent();
    List<? extends K> own =
        isLaw
            ? ofLaw.map(kindOf -> kindOf.apply(plugin.law().orElseThrow())).stream().toList()
            : plugin.services(service);
    for (K kind : own) {
      String name = nameOf.apply(kind);
      // A name goes into bundles, topics and file names as it is.
      if (name == null || !name.matches("[a-z][a-z0-9_-]{0,39}")) {
        throw plugin.error(
            "'%s' cannot be the name of a %s".formatted(name, family),
            isLaw
                ? "rename the file: begin with a letter, and use up to 40 letters, digits, - and _"
                : "use up to 40 lower-case letters, digits, - and _");
      }
      if (kinds.containsKey(name) || added.put(name, kind) != null) {
        Plugin owner = owners.get(name);
        throw plugin.error(
            "the name of its %s '%s' is already in use%s"
                .formatted(family, name, owner == null ? "" : " by " + owner.jar()),
            isLaw
                ? "rename the file, which gives the task its name"
                : "give the " + family + " another name, or leave one plug-in out");
      }
    }
    return added;
  }
}
