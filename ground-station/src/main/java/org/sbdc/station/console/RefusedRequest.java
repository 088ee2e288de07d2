package org.sbdc.station.console;

import org.sbdc.core.Internal;

/** A request that is not carried out. The message says why, and what to do. */
@Internal
public final class RefusedRequest extends RuntimeException {
  public static final int MALFORMED = 400;
  static final int NO_TOKEN = 401;
  static final int FOREIGN = 403;
  static final int UNKNOWN = 404;
  static final int NOT_NOW = 409;
  public static final int TOO_LARGE = 413;
  static final int NOT_READY = 503;
  private static final long serialVersionUID = 1L;

  public final int status;

  RefusedRequest(int status, String message) {
    super(message);
    this.status = status;
  }

  static RefusedRequest malformed(String message) {
    return new RefusedRequest(MALFORMED, message);
  }
}
