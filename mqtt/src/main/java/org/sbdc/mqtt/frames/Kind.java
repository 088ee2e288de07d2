package org.sbdc.mqtt.frames;

import org.sbdc.core.Internal;

/** The kinds of message. Every message starts with the protocol's version and its kind's code. */
public enum Kind {
  STATE(1),
  STATUS(2),
  CHALLENGE(3),
  LEASE(4),
  ORDERS(5),
  FIX(6),
  FIX_IN_CROWD(7),
  HELLO(8),
  OFFER(9),
  @Internal
  COMPACT_STATE(10),
  @Internal
  REPORTS(11);

  public static final byte VERSION = 1;
  private static final Kind[] ALL = values();

  private final byte code;

  Kind(int code) {
    this.code = (byte) code;
  }

  public byte code() {
    return code;
  }

  /** Whether a message says that it is of this kind. */
  @Internal
  public boolean begins(byte[] message) {
    return message.length >= 2 && message[0] == VERSION && message[1] == code;
  }

  /** Reads a message's first two bytes. */
  public static Kind of(byte[] message) throws Refused {
    if (message.length >= 2) {
      if (message[0] != VERSION) {
        throw new Refused(Refusal.VERSION);
      }
      for (Kind kind : ALL) {
        if (kind.code == message[1]) {
          return kind;
        }
      }
    }
    throw new Refused(Refusal.MALFORMED);
  }
}
