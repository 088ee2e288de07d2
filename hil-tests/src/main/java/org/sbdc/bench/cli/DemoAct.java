package org.sbdc.bench.cli;

import java.util.List;

/**
 * One act of the demo: a swarm under one attack.
 *
 * @param lines its scenario, but for the version and the name
 */
record DemoAct(String name, String title, String story, String lines) {
  private static final String PAST_THE_MARGIN = "attacks: [{edge: [3, 4], delta: -4.7}]";
  private static final String DEAFEN =
      "attacks: [{edge: [5, 4], attacker: outsider, type: drop, ends: first, until_round: 250}]";

  static final List<DemoAct> ALL =
      List.of(
          new DemoAct(
              "honest",
              "Honest",
              "The manager sends a codeword. Each robot decodes the weights of its edges from it, and steps towards its neighbours.",
              2,
              "expect: consensus"),
          new DemoAct(
              "inside-margin",
              "Tampered inside the margin",
              "An insider adds δ = -4.7 to the codeword on edge 3-4, whose decoder is log base 3. The robots obey, and agree as long as the weight stays in its interval.",
              3,
              "guard: observe\nexpect: consensus\n" + PAST_THE_MARGIN),
          new DemoAct(
              "past-margin",
              "Tampered past the margin",
              "The same δ, but the decoder is log base 2: steeper, so the margin is smaller.",
              2,
              "guard: observe\nexpect: diverged\n" + PAST_THE_MARGIN),
          new DemoAct(
              "guarded",
              "Past the margin, with the guard on",
              "The same attack. Now each robot's guard checks what it has decoded before using it.",
              2,
              "expect: consensus\n" + PAST_THE_MARGIN),
          new DemoAct(
              "outsider",
              "Tampered by an outsider",
              "The same δ, from someone who has the broker but no key.",
              2,
              "guard: observe\nexpect: consensus\nattacks: [{edge: [3, 4], delta: -4.7, attacker: outsider}]"),
          new DemoAct(
              "deafened",
              "Frames dropped, with the guard off",
              "The outsider drops every frame to robot 5 for 250 rounds. Robot 5 keeps its start, and the others come to it.",
              2,
              "guard: observe\nexpect: consensus\n" + DEAFEN),
          new DemoAct(
              "deafened-guarded",
              "Frames dropped, with the guard on",
              "The same attack. Now the robots send running totals, so a frame that arrives makes up for those that did not.",
              2,
              "expect: consensus\n" + DEAFEN),
          new DemoAct(
              "captured",
              "A captured robot",
              "Robot 3 has been picked up. It has its true keys, and adds 0.01 to its state in each step. The station repeats every robot's steps, revokes the liar, and has the rest begin again.",
              2,
              "on_liar: revoke\nexpect: consensus\nattacks: [{attacker: captured, robot: 3, type: bias, delta: 0.01, from_round: 20}]"),
          new DemoAct(
              "captured-on-wheels",
              "A captured robot on wheels",
              "Four robots drive into a square. Robot a has been picked up, and tells its neighbours that the square's centre is ever further away. The station repeats their steps from the poses that they report, and revokes the liar. The rest keep clear of it, and close where they are.",
"""
task: formation
on_liar: revoke
expect: consensus
robots:
  a: {start: [1, 0], offset: [0.4, 0]}
  b: {start: [0, 1], offset: [0, 0.4]}
  c: {start: [-1, 0], offset: [-0.4, 0]}
  d: {start: [0, -1], offset: [0, -0.4]}
edges: ring
attacks: [{attacker: captured, robot: a, type: bias, delta: 0.002, from_round: 20}]
"""));

  /** An act of the paper's five robots, with a log decoder of this base on edge 3-4. */
  DemoAct(String name, String title, String story, int base, String lines) {
    this(
        name,
        title,
        story,
"""
robots:
  - {id: 1, start: -3.2}
  - {id: 2, start: -1}
  - {id: 3, start: 3.3}
  - {id: 4, start: 3}
  - {id: 5, start: -4.3}
edges:
  - {between: [1, 2], weight: 10}
  - {between: [1, 3], weight: 10}
  - {between: [2, 4], weight: 10}
  - {between: [3, 4], weight: 1, decoder: {type: log, base: %d}}
  - {between: [4, 5], weight: 10}
%s
"""
            .formatted(base, lines));
  }

  /** The act as a scenario file. */
  String text() {
    return "# %s\nversion: 1\nname: %s\n%s".formatted(story, name, lines);
  }
}
