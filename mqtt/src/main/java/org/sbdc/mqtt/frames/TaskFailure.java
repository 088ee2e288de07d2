package org.sbdc.mqtt.frames;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.Optional;
import org.sbdc.core.Internal;

/** The section for {@link Ability#TASK_FAILURE}, in statuses: how the task failed, in UTF-8. */
@Internal
public final class TaskFailure {
  /** This leaves a status room for its other sections. */
  private static final int MOST_BYTES = 1500;

  private TaskFailure() {}

  public static Sections addTo(Sections sections, String words) {
    byte[] text = words.getBytes(UTF_8);
    return sections.with(
        Ability.TASK_FAILURE, Arrays.copyOf(text, Math.min(text.length, MOST_BYTES)));
  }

  /** The words, made safe to print. */
  public static Optional<String> in(Status status) {
    return Optional.ofNullable(status.announcement().inUse().get(Ability.TASK_FAILURE))
        .map(text -> new String(text, UTF_8).replace("\t", "  ").strip())
        .map(words -> words.replaceAll("[\\p{C}&&[^\n]]", "?"));
  }
}
