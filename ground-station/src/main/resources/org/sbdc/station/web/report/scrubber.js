// The swarm in any round of a finished run.

import { note, pictureCard } from "../drawing/cards.js";
import { button, html, say } from "../drawing/dom.js";
import { figure, nearest, unpack, words } from "../drawing/numbers.js";
import { SwarmPicture } from "../drawing/swarm.js";

/** @import { Course } from "../drawing/arena.js" */
/** @import { EdgeLook, Shape } from "../drawing/swarm.js" */

/** @typedef {{edge: number, from: number, to: number | null} & EdgeLook} Spell */

/**
 * @typedef {object} Snapshots
 * @property {Shape} shape
 * @property {number} dimensions
 * @property {number} rate_hz
 * @property {string} rounds packed: the round of each frame
 * @property {string} states packed: by frame, then robot, then coordinate
 * @property {{from: number, course: Course}[]} courses of the phases with a goto or new offsets
 * @property {Spell[]} spells when each edge was under attack, or cut
 * @property {{from: number, robots: Record<number, string>}[]} absences why robots do not count
 */

/** However long or short the run, playing it takes from the first to the second, in seconds. */
const PLAY_SECONDS = [5, 20];

export class Scrubber {
  #frame = 0;
  #playing = 0;

  /**
   * @param {Snapshots} film
   * @param {(round: number) => void} moved
   */
  constructor(film, moved) {
    this.film = film;
    this.moved = moved;
    this.rounds = unpack(film.rounds);
    this.states = unpack(film.states);
    const moving = film.shape.arena !== null;
    this.paths = moving ? film.shape.robots.map((_, robot) => this.#path(robot)) : [];
    this.swarm = new SwarmPicture(film.shape, moving ? 440 : 300);
    const last = this.rounds.length - 1;
    this.slider = html("input", { type: "range", min: 0, max: last, "aria-label": "Round" });
    this.slider.addEventListener("input", () => this.seek(this.rounds[this.slider.valueAsNumber]));
    this.play = button("Play", () => (this.#playing ? this.#pause() : this.#start()));
    this.clock = html("output");
    this.element = pictureCard(
      moving ? "Arena" : "Swarm",
      this.swarm,
      html("div", { class: "scrubber" }, this.play, this.slider, this.clock),
      note(moving ? "Crosses are goals. Two discs touch at the keep-out distance." : ""),
    );
    this.#show(last);
  }

  /** @param {number} round */
  seek(round) {
    this.#pause();
    this.#show(nearest(this.rounds, round));
  }

  /** @param {number} robot */
  #path(robot) {
    const along = (/** @type {number} */ d) =>
      this.rounds.map((_, frame) => this.#state(frame, robot)[d]);
    return { x: along(0), y: along(1) };
  }

  /**
   * @param {number} frame
   * @param {number} robot
   */
  #state(frame, robot) {
    const at = (frame * this.film.shape.robots.length + robot) * this.film.dimensions;
    return Array.from(this.states.subarray(at, at + this.film.dimensions));
  }

  /** @param {number} frame */
  #show(frame) {
    this.#frame = frame;
    const round = this.rounds[frame];
    /** @type {EdgeLook[]} */
    const edges = this.film.shape.edges.map(() => ({ used: 0 }));
    for (const spell of this.film.spells) {
      if (round >= spell.from && round < (spell.to ?? Infinity)) {
        edges[spell.edge] = spell;
      }
    }
    const absent = this.film.absences.filter(({ from }) => from <= round).at(-1)?.robots ?? {};
    const troubles = this.film.shape.robots.map((_, robot) => words(absent[robot] ?? ""));
    this.swarm.show({
      troubles,
      gone: troubles.map(Boolean),
      states: this.film.shape.robots.map((_, robot) => this.#state(frame, robot)),
      edges,
      paths: this.paths.map(({ x, y }) => ({ x: x.subarray(0, frame + 1), y })),
      reach: this.paths,
      course: this.film.courses.filter(({ from }) => from <= round).at(-1)?.course,
    });
    this.slider.value = String(frame);
    say(this.clock, `round ${round} · ${figure(round / this.film.rate_hz, 3)} s`);
    this.moved(round);
  }

  #start() {
    const last = this.rounds.length - 1;
    const first = this.#frame === last ? 0 : this.#frame;
    const seconds = (this.rounds[last] - this.rounds[0]) / this.film.rate_hz;
    const millis = 1000 * Math.max(PLAY_SECONDS[0], Math.min(PLAY_SECONDS[1], seconds));
    const began = performance.now();
    const step = () => {
      this.#show(Math.min(last, first + Math.floor((last * (performance.now() - began)) / millis)));
      if (this.#frame < last && this.element.isConnected) {
        this.#playing = requestAnimationFrame(step);
      } else {
        this.#pause();
      }
    };
    say(this.play, "Pause");
    step();
  }

  #pause() {
    cancelAnimationFrame(this.#playing);
    this.#playing = 0;
    say(this.play, "Play");
  }
}
