package org.sbdc.mqtt.sealing;

import org.sbdc.core.Internal;
import org.sbdc.mqtt.frames.Kind;
import org.sbdc.mqtt.frames.Refused;

/**
 * What a robot publishes for its neighbours, in either layout. Its header is not to be trusted
 * until a slot has opened.
 */
@Internal
public sealed interface Frame permits StateFrame, CompactFrame {
  static Frame of(byte[] message) throws Refused {
    return Kind.of(message) == Kind.COMPACT_STATE
        ? CompactFrame.of(message)
        : StateFrame.of(message);
  }

  long counter();

  long tick();

  /** Rises by one with each frame of the sender's, so that a receiver can tell loss from delay. */
  long number();

  byte[] openSlot(int receiver, Seal seal) throws Refused;
}
