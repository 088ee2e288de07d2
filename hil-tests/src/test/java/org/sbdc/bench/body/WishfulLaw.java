package org.sbdc.bench.body;

import java.util.function.BiConsumer;
import org.sbdc.core.body.Situation;
import org.sbdc.core.body.Wish;
import org.sbdc.core.rounds.Inputs;
import org.sbdc.core.tasks.Formation;
import org.sbdc.mqtt.bundle.Bundle;

/** A robot's own law, but for its wish, which a test makes. */
final class WishfulLaw extends Formation {
  private final BiConsumer<Situation, Wish> wishes;

  WishfulLaw(Bundle bundle, BiConsumer<Situation, Wish> wishes) {
    super(bundle.neighbours().size(), bundle.coreSettings());
    this.wishes = wishes;
  }

  @Override
  protected void drive(Inputs in, Wish wish) {
    super.drive(in, wish);
    wishes.accept(in.situation, wish);
  }
}
