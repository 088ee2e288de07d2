package org.sbdc.station.console;

import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.function.BooleanSupplier;
import org.sbdc.station.design.DesignGoal;
import org.sbdc.station.design.DesignReport;
import org.sbdc.station.design.Designer;
import org.sbdc.station.input.InputException;

/** The best weights for the edges in use. Nothing is sent: the operator may do that next. */
final class DesignPreview {
  /** A design takes every core and much memory, and the manager shares them. */
  private static final Semaphore TURN = new Semaphore(1);

  private DesignPreview() {}

  /** Answers with the best weights that it has when it is told to stop. */
  static Map<String, Object> of(ShownSwarm subject, ApiRequest request, BooleanSupplier stop) {
    DesignGoal goal =
        switch (request.text("for")) {
          case "margin" -> DesignGoal.MARGIN;
          case "speed" -> DesignGoal.SPEED;
          default -> throw RefusedRequest.malformed("'for' must be margin or speed");
        };
    boolean keepSpeed = request.truth("keep_speed");
    if (!TURN.tryAcquire()) {
      throw new RefusedRequest(RefusedRequest.NOT_NOW, "another design is under way: wait for it");
    }
    try {
      Designer designer = new Designer(subject.view().get().theory().scenario(), goal, keepSpeed);
      return new DesignReport(designer.run(designer.usualGap(), stop)).json();
    } catch (InputException unfit) {
      throw new RefusedRequest(RefusedRequest.NOT_NOW, String.valueOf(unfit.getMessage()));
    } finally {
      TURN.release();
    }
  }
}
