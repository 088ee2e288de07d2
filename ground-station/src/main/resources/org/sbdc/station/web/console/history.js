// The latest rounds, as plots and paths.

import { figure } from "../drawing/numbers.js";

/** @import { Path } from "../drawing/arena.js" */
/** @import { Series } from "../drawing/marks.js" */
/** @import { PlotData } from "../drawing/plot.js" */
/** @import { Live, Sample } from "./api.js" */

/** A large swarm's lines are thinned to this many points in all, to keep the page fluid. */
const MOST_POINTS = 8000;

export class History {
  /** @type {Sample[]} */
  #samples = [];
  /** @type {Sample[]} the first sample under each codeword */
  #changes = [];
  #seen = 0;

  /** @param {number} window how many samples to keep */
  constructor(window) {
    this.window = window;
  }

  lastRound() {
    return this.#samples.at(-1)?.round ?? -1;
  }

  /** @param {Sample[]} samples */
  add(samples) {
    for (const sample of samples) {
      if (sample.codeword > (this.#changes.at(-1)?.codeword ?? -1)) {
        this.#changes = [...this.#changes.slice(-8), sample];
      }
    }
    this.#seen += samples.length;
    this.#samples = [...this.#samples, ...samples].slice(-this.window);
  }

  /**
   * Every so many samples, always the same ones so that lines do not shimmer, and the newest.
   * @param {number} robots
   */
  #thinned(robots) {
    const count = this.#samples.length;
    const stride = Math.ceil((robots * count) / MOST_POINTS);
    return this.#samples.filter(
      (_, at) => (this.#seen - count + at) % stride === 0 || at === 0 || at === count - 1,
    );
  }

  /**
   * Two values of each robot's in every sample that it reported.
   * @param {number} robots
   * @param {(sample: Sample, state: (number | null)[]) => (number | null)[]} pick
   * @returns {Path[]}
   */
  #trace(robots, pick) {
    const samples = this.#thinned(robots);
    return Array.from({ length: robots }, (_, robot) => {
      /** @type {{x: number[], y: number[]}} */
      const path = { x: [], y: [] };
      for (const sample of samples) {
        const state = sample.states[robot];
        if (state) {
          const [x, y] = pick(sample, state);
          path.x.push(x ?? NaN);
          path.y.push(y ?? NaN);
        }
      }
      return path;
    });
  }

  /** @param {number} robots */
  paths(robots) {
    return this.#trace(robots, (_, state) => state);
  }

  /**
   * The axis of rounds, with a rule at each change of the objective, and at any other new codeword.
   * @param {Live} live
   */
  #rounds({ changes, rate_hz: rate }) {
    const first = this.#samples[0]?.round ?? 0;
    const others = this.#changes
      .slice(1)
      .filter(({ round }) => !changes.some((change) => Math.abs(change.round - round) <= rate / 10))
      .map(({ round, codeword }) => ({ round, description: `codeword ${codeword}` }));
    const rules = [...changes, ...others]
      .filter(({ round }) => round > first && round <= this.lastRound())
      .map(({ round, description }) => ({ value: round, label: description }));
    return { label: "round", rules, include: [first, Math.max(first + 50, this.lastRound())] };
  }

  /**
   * The attacks, each up to its end or to the newest round.
   * @param {Live} live
   */
  #attacks({ attacks }) {
    return attacks
      .map(({ description: label, from_round: from, until_round: until }) => ({
        label,
        from,
        to: until ?? this.lastRound(),
      }))
      .filter(({ from, to }) => from <= to);
  }

  /**
   * @param {Live} live
   * @param {number} d the coordinate
   * @returns {PlotData}
   */
  states(live, d) {
    const series = this.#trace(live.robots.length, (sample, state) => [sample.round, state[d]]).map(
      (path, robot) =>
        /** @type {Series} */ ({ ...path, label: live.robots[robot].id, style: "line" }),
    );
    const value = live.average?.[d];
    const rules = value === undefined ? [] : [{ value, label: `true average ${figure(value)}` }];
    return {
      title: "States",
      x: this.#rounds(live),
      y: { label: "", rules },
      series,
      bands: this.#attacks(live),
    };
  }

  /**
   * The prediction is the honest swarm's decay, from where the present codeword took effect.
   * @param {Live} live
   * @returns {PlotData}
   */
  spread(live) {
    const x = this.#samples.map((sample) => sample.round);
    const y = this.#samples.map((sample) => sample.spread ?? NaN);
    /** @type {Series[]} */
    const series = [{ label: "measured", style: "line", x, y }];
    const [from, factor] = [this.#changes.at(-1), live.convergence_factor];
    if (from && factor !== null && factor < 1) {
      const decay = (/** @type {number} */ round) =>
        (from.spread ?? NaN) * factor ** (round - from.round);
      // The line stops a little past the tolerance, so that it does not stretch the axis.
      const ahead = x.filter((round) => round >= from.round && decay(round) > live.tolerance / 100);
      series.push({
        label: "predicted with no attack",
        style: "dashed",
        x: ahead,
        y: ahead.map(decay),
      });
    }
    const rules = [{ value: live.tolerance, label: "tolerance" }];
    return {
      title: "Spread",
      x: this.#rounds(live),
      y: { label: "", log: true, rules },
      series,
      bands: this.#attacks(live),
    };
  }
}
