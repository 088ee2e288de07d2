package org.sbdc.station.timeline;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.sbdc.station.scenario.Attack;
import org.sbdc.station.theory.Tampering;
import org.sbdc.station.theory.Theory;

/** Writes into a timeline when each attack begins and ends, as the rounds go by. */
final class AttackWatch {
  private final Timeline timeline;
  private final List<Attack> attacks;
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
    Theory theory = timeline.theory();
    attacks = new ArrayList<>(Tampering.offsets(theory, theory.scenario().attacks()));
    scripted = attacks.size();
  }

  void broadcast(long fromRound, boolean tamperedAgain) {
    honest.tailMap(fromRound, true).clear();
    honest.put(fromRound, tamperedAgain);
    replaceOperators(fromRound);
  }

  /** When a swarm starts over, the insider tampers again in the round after the newest codeword. */
  void tamperedAgain() {
    if (!honest.isEmpty()) {
      honest.put(honest.lastKey() + 1, true);
    }
  }

  /** Adds the operator's offset, in place of the one before. */
  void arm(long fromRound, int edge, double delta) {
    replaceOperators(fromRound);
    if (delta != 0) {
      attacks.add(AttackHistory.offset(timeline.theory().scenario(), edge, delta, fromRound));
    }
  }

  private void replaceOperators(long fromRound) {
    if (attacks.size() > scripted) {
      replaced.merge(attacks.size() - 1, fromRound, Math::min);
    }
  }

  void reach(long round) {
    if (watched < 0 && round >= 0) {
      endThoseOfAnEarlierStation(round);
    }
    // After a gap, what counts is which attacks are at work by now.
    boolean gap = round - watched > timeline.patienceRounds();
    for (watched = gap ? round - 1 : watched; watched < round; ) {
      watched++;
      for (int index = 0; index < attacks.size(); index++) {
        boolean active = isAtWork(index, watched);
        if (active != timeline.attacks().isActive(index)) {
          timeline.add(new Happening.Attacked(watched, index, attacks.get(index), active));
        }
      }
    }
  }

  /** An attack outlasts a restart only if the new station stages it too. */
  private void endThoseOfAnEarlierStation(long round) {
    for (AttackHistory.Span span : timeline.attacks().spans()) {
      boolean staged =
          span.index() < scripted
              && attacks.get(span.index()).type() == span.attack().type()
              && attacks.get(span.index()).edge().equals(span.attack().edge());
      if (span.untilRound() == Long.MAX_VALUE && !staged) {
        timeline.add(new Happening.Attacked(round, span.index(), span.attack(), false));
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
