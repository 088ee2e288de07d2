package org.sbdc.bench.sweep;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.LongConsumer;
import org.sbdc.bench.sweep.Trials.Trial;
import org.sbdc.core.Internal;
import org.sbdc.core.decoding.Decoder;
import org.sbdc.station.cli.RunException;
import org.sbdc.station.margins.EdgeMargin;
import org.sbdc.station.theory.Encoding;
import org.sbdc.station.theory.Theory;

/**
 * Where agreement fails on each side of one edge's honest weight.
 *
 * @param below empty if the decoder gives no weight on that side at which it fails
 * @param trials by rising δ
 */
@Internal
public record Sweep(
    Theory theory,
    EdgeMargin margin,
    Optional<Limit> below,
    Optional<Limit> above,
    List<Trial> trials,
    String length) {
  /** About how many runs a sweep takes. */
  public static final int USUAL_TRIALS = 26;

  /** The middle of the last bracket around a limit. */
  record Limit(double delta, double weight) {}

  public static Sweep search(Theory theory, int edge, Trials trials, LongConsumer progress) {
    Search search = new Search(theory, edge, trials, progress);
    if (!search.trial(search.margin.weight()).agrees()) {
      throw new RunException(
          "the honest swarm does not agree in a run "
              + trials.length()
              + ", so there is no limit to search for. Look at it with `sbdc bench`");
    }
    Optional<Limit> below = search.side(-1);
    Optional<Limit> above = search.side(1);
    search.done.sort(Comparator.comparingDouble(Trial::delta));
    return new Sweep(
        theory, search.margin, below, above, List.copyOf(search.done), trials.length());
  }

  String edgeName() {
    return String.join("-", theory.scenario().between(margin.edge()));
  }

  /** Searches by weight, since a log decoder's δ can span hundreds of orders of magnitude. */
  private static final class Search {
    private static final double PRECISION = 0.002;
    private static final int MOST_STEPS = 40;

    private final EdgeMargin margin;
    private final Decoder decoder;
    private final Trials trials;
    private final LongConsumer progress;
    private final List<Trial> done = new ArrayList<>();

    Search(Theory theory, int edge, Trials trials, LongConsumer progress) {
      margin = theory.margins().edges().get(edge);
      decoder = theory.scenario().edges().get(edge).coding().decoder();
      this.trials = trials;
      this.progress = progress;
    }

    Optional<Limit> side(int sign) {
      Trial agreeing = done.get(0);
      // ρ only sets the scale. The odd factor keeps every trial off the limit itself.
      double change = sign * 0.73 * margin.rho() * margin.lipschitz();
      for (int step = 0; step < MOST_STEPS; step++, change *= 2) {
        if (delta(margin.weight() + change) == agreeing.delta()) {
          break;
        }
        Trial trial = trial(margin.weight() + change);
        if (!trial.agrees()) {
          return Optional.of(bisect(agreeing, trial));
        }
        agreeing = trial;
      }
      return Optional.empty();
    }

    private Limit bisect(Trial agreeing, Trial failing) {
      for (int step = 0; step < MOST_STEPS && !isNarrow(agreeing, failing); step++) {
        Trial middle = trial((agreeing.weight() + failing.weight()) / 2);
        if (middle.agrees()) {
          agreeing = middle;
        } else {
          failing = middle;
        }
      }
      double weight = (agreeing.weight() + failing.weight()) / 2;
      return new Limit(delta(weight), weight);
    }

    private boolean isNarrow(Trial one, Trial other) {
      double scale =
          Math.max(Math.abs(one.weight()), 0.1 * Math.abs(one.weight() - margin.weight()));
      return Math.abs(one.delta() - other.delta()) <= PRECISION * Math.abs(one.delta())
          && Math.abs(one.weight() - other.weight()) <= PRECISION * scale;
    }

    /** The δ that gives a weight, or the nearest one that stays inside the decoder's domain. */
    private double delta(double weight) {
      double honest = Encoding.encode(decoder, margin.weight());
      double least = (Math.max(decoder.low(), -1e300) - honest) * (1 - 1e-12);
      double most = (Math.min(decoder.high(), 1e300) - honest) * (1 - 1e-12);
      return Math.max(least, Math.min(most, Encoding.encode(decoder, weight) - honest));
    }

    Trial trial(double weight) {
      double delta = delta(weight);
      Trial trial =
          trials.run(delta, decoder.decode(Encoding.encode(decoder, margin.weight()) + delta));
      done.add(trial);
      progress.accept(done.size());
      return trial;
    }
  }
}
