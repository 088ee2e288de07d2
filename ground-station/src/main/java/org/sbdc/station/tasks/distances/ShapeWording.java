package org.sbdc.station.tasks.distances;

import java.util.Optional;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.scenario.Verdict;
import org.sbdc.station.theory.Figures;
import org.sbdc.station.theory.Wording;

/** What is said of a formation by distances. */
record ShapeWording(Scenario scenario, WantedShape shape) implements Wording {
  /** Errors within the tolerance add up along the edges, but not to this many times as much. */
  private static final double FOLDED_IN_TOLERANCES = 5;

  private static final String WRONG_SHAPE_FIX =
      "The law finds the shape only from near it: start the robots in the shape's order, or add edges.";

  @Override
  public String guardPromise() {
    return "Under the guard every edge stays a spring of positive stiffness, so robots that are near the shape reach it: an insider can only slow them down. Far from the shape, other weights can lead to a wrong one.";
  }

  @Override
  public String agreement(boolean symmetric) {
    return "From near the shape, every edge reaches its length.";
  }

  @Override
  public String marginsMeaning() {
    return "Here R comes from the shape's stiffness matrix, and the margins hold only near the shape. There the shape comes back for every |δ| < ρ in continuous time, for every |δ| < ξ at this ε, and for every constant δ inside the interval. From far away, robots can settle in a wrong shape with no attack at all.";
  }

  @Override
  public Spectrum spectrum() {
    return new Spectrum(
        "the graph's own, which keeps ξ = ρ on every edge",
        "the stiffness matrix's least positive eigenvalue",
        "the stiffness matrix's largest");
  }

  @Override
  public String settledWords(String spread) {
    return "Every edge reached its length, to within " + spread + " m.";
  }

  @Override
  public String advice() {
    return "The robots had not come to rest in their shape: run more rounds.";
  }

  @Override
  public String reason(Verdict verdict, double[][] states, String usual) {
    return switch (verdict) {
      case CONSENSUS -> usual + fold(states).orElse("");
      case CLUSTERED ->
          "The robots have settled in a wrong shape."
              + worstEdge(states)
              + (scenario.attacks().isEmpty()
                  ? " "
                  : " An edge that is tampered with past its margin can hold them there. ")
              + WRONG_SHAPE_FIX;
      case UNDECIDED ->
          usual
              + worstEdge(states)
              + " If that lasts, the robots are in a wrong shape. "
              + WRONG_SHAPE_FIX;
      case DIVERGED, STOPPED, COMPLETED -> usual;
    };
  }

  private String worstEdge(double[][] states) {
    return shape
        .worstEdge(states)
        .map(
            edge ->
                " Edge %s-%s is %s m too %s."
                    .formatted(
                        id(edge.first()),
                        id(edge.second()),
                        Figures.of(Math.abs(edge.value()), 3),
                        edge.value() > 0 ? "long" : "short"))
        .orElse("");
  }

  /** A part of a rigid shape may flip over, and leave every edge its length. */
  private Optional<String> fold(double[][] states) {
    return WantedShape.largest(
            states, (first, second) -> Math.abs(shape.excess(states, first, second)))
        .filter(pair -> pair.value() > FOLDED_IN_TOLERANCES * scenario.tolerance())
        .map(
            pair ->
                " But that is a wrong shape with the same lengths: robots %s and %s stand %s m apart, and their offsets %s m. Add an edge between them."
                    .formatted(
                        id(pair.first()),
                        id(pair.second()),
                        Figures.of(WantedShape.distance(states, pair.first(), pair.second()), 3),
                        Figures.of(shape.wanted(pair.first(), pair.second()), 3)));
  }

  private String id(int robot) {
    return scenario.robots().get(robot).id();
  }
}
