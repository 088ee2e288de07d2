package org.sbdc.law;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a robot knows of a neighbour in one call of its {@link Law}. Every array is a copy. */
public interface Neighbour {
  String id();

  /** What it told: in the same round in {@link Law#step}, and the newest in {@link Law#drive}. */
  double[] state();

  /** The edge's own {@code params}, which are the same at both ends. See {@link Me#params}. */
  Map<String, Object> params();

  /** The edge's weight, as decoded and guarded. */
  double weight();

  /** The weight times ε. */
  double gain();

  /** {x, y} in metres, or null where robots do not move. */
  double @Nullable [] position();

  /** The neighbour's {@code offset}, or null if it has none. */
  double @Nullable [] offset();
}
