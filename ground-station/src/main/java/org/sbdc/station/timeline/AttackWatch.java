package org.sbdc.station.timeline;

import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.sbdc.station.scenario.Attack;

/** Writes into a timeline when each attack begins and ends, as the rounds go by. */
final class AttackWatch {
  private final Timeline timeline;
  private final AttackHistory attacks;
  private final int scripted;

  /**
   * The rounds of the honest codewords that replaced what an insider had sent. The value says that
   * the scenario's insider tampered with that codeword too.
   */
  private final NavigableMap<Long, Boolean> honest = new TreeMap<>();

  /** For each of the operator's attacks, the round of the next honest or tampered codeword. */
  private final Map<Integer, Long> replaced = new HashMap<>();

  private long watched = -1;

  AttackWatch(Timeline timeline) {
    this.timeline = timeline;
    attacks = timeline.attacks();
    scripted = attacks.count();
  }

  void broadcast(long fromRound, boolean tamperedAgain) {
    honest.tailMap(fromRound, true).clear();
    honest.put(fromRound, tamperedAgain);
    replaceOperators(fromRound);
  }

  /** The insider also tampers with the newest codeword, as after a restart. */
  void tamperedAgain() {
    if (!honest.isEmpty()) {
      honest.put(honest.lastKey(), true);
    }
  }

  void arm(Happening.Armed armed) {
    replaceOperators(armed.fromRound());
    if (armed.delta() != 0) {
      timeline.add(armed);
    }
  }

  private void replaceOperators(long fromRound) {
    if (attacks.count() > scripted) {
      replaced.merge(attacks.count() - 1, fromRound, Math::min);
    }
  }

  void reach(long round) {
    // After a gap, what counts is which attacks are at work by now.
    boolean gap = round - watched > timeline.patienceRounds();
    for (watched = gap ? round - 1 : watched; watched < round; ) {
      watched++;
      for (int index = 0; index < attacks.count(); index++) {
        boolean active = isAtWork(index, watched);
        if (active != attacks.isActive(index)) {
          timeline.add(new Happening.Attacked(watched, index, active));
        }
      }
    }
  }

  private boolean isAtWork(int index, long round) {
    Attack attack = attacks.get(index);
    if (!attack.activeIn(round)) {
      return false;
    }
    WeightHistory weights = timeline.weights();
    if (attack.attacker() == Attack.Attacker.INSIDER
        && attack.edge().isPresent()
        && !weights.isLive(weights.sentFor(round), attack.edge().getAsInt())) {
      return false;
    }
    if (index >= scripted) {
      return round < replaced.getOrDefault(index, Long.MAX_VALUE);
    }
    Map.Entry<Long, Boolean> last = honest.floorEntry(round);
    return !AttackHistory.isSentOnce(attack)
        || last == null
        || last.getKey() <= attack.fromRound()
        || last.getValue();
  }
}
