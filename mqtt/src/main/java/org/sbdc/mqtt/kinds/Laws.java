package org.sbdc.mqtt.kinds;

import java.util.List;
import org.sbdc.core.Internal;
import org.sbdc.core.decoding.AffineLaw;
import org.sbdc.core.decoding.DecoderLaw;
import org.sbdc.core.decoding.LogLaw;
import org.sbdc.core.tasks.TaskLaw;
import org.sbdc.core.tasks.Tasks;
import org.sbdc.mqtt.laws.FileLaw;

/** The tables of what a robot's core runs. */
@Internal
public final class Laws {
  public static final Kinds<TaskLaw> TASKS =
      new Kinds<>("task", TaskLaw.class, TaskLaw::name, List.of(Tasks.builtIn()))
          .withLaws(FileLaw::new);

  public static final Kinds<DecoderLaw> DECODERS =
      new Kinds<>(
          "decoder", DecoderLaw.class, DecoderLaw::name, List.of(AffineLaw.LAW, LogLaw.LAW));

  private Laws() {}
}
