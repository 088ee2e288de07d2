// Alerts, the newest first. Those of one kind about one edge or robot share an entry.

import { card } from "../drawing/cards.js";
import { button, html, say } from "../drawing/dom.js";
import { words } from "../drawing/numbers.js";
import { command } from "./commands.js";

/** @import { Alert, Live } from "./api.js" */

const MOST_ENTRIES = 60;

/** The station tells of this many alerts whether they are over. */
const MOST_KEPT = 200;

/** Kinds that report an answer, and ask nothing of the operator. */
const NEWS = ["rebroadcast", "cut", "revoked", "rebooted"];

/** Kinds that an honest codeword cures. */
const TAMPERING = ["tampered", "out_of_domain", "gain_mismatch"];

export class Alerts {
  /** @type {Map<string, {item: HTMLElement, count: number, alert: Alert}>} */
  #entries = new Map();
  #list = html("ol", { id: "alerts", "aria-live": "polite" });
  #calm = html("p", { class: "note" }, "None.");
  element = card("Alerts", this.#calm, this.#list);
  #run = "";
  lastNumber = 0;

  /** @param {boolean} commanding whether the operator can answer them */
  constructor(commanding) {
    this.commanding = commanding;
    this.element.classList.add("alerts");
    const dismiss = button("Dismiss", () => this.#dismiss(), { class: "quiet" });
    this.element.firstElementChild?.append(dismiss);
  }

  /** Starts afresh, for another run. */
  clear() {
    this.lastNumber = 0;
    this.#empty();
  }

  /** The browser remembers it, so that a reload does not bring them back. */
  #dismiss() {
    localStorage.setItem("dismissed", JSON.stringify([this.#run, this.lastNumber]));
    this.#empty();
  }

  #empty() {
    [...this.#entries.keys()].forEach((key) => this.#remove(key));
  }

  /** @param {Live} live */
  show({ run, alerts, alerts_over: over, alert_count: count }) {
    this.#run = run;
    if (alerts.length > 0) {
      const [dismissedRun, dismissed] = JSON.parse(localStorage.getItem("dismissed") ?? "[]");
      this.#add(alerts.filter(({ number }) => dismissedRun !== run || number > dismissed));
      this.lastNumber = alerts[alerts.length - 1].number;
    }
    for (const { item, alert } of this.#entries.values()) {
      if (alert.number > count - MOST_KEPT && !NEWS.includes(alert.kind)) {
        this.#describe(item, alert, over.includes(alert.number));
      }
    }
    this.#calm.hidden = this.#entries.size > 0;
  }

  /**
   * @param {HTMLElement} item
   * @param {Alert} alert
   * @param {boolean} over whether its cause has gone
   */
  #describe(item, { kind, edge, robot, message }, over) {
    const sign = over ? "✓" : NEWS.includes(kind) ? "●" : "▲";
    const subject = edge ? `edge ${edge.join(" – ")}` : `robot ${robot}`;
    say(item.children[0], `${sign} ${words(kind)}: ${subject}`);
    say(item.children[2], over ? "This is over." : message);
    item.classList.toggle("news", sign !== "▲");
  }

  /** @param {Alert[]} alerts */
  #add(alerts) {
    for (const alert of alerts) {
      const key = JSON.stringify([alert.kind, alert.edge ?? alert.robot]);
      const count = 1 + (this.#entries.get(key)?.count ?? 0);
      // An entry is changed in place, so that its buttons stay under the operator's finger.
      const item = this.#entries.get(key)?.item ?? this.#entry(alert);
      say(item.children[1], `round ${alert.round}${count > 1 ? ` · ${count}×` : ""}`);
      this.#describe(item, alert, false);
      if (count === 1) {
        this.#list.prepend(item);
      }
      this.#entries.set(key, { item, count, alert });
    }
    [...this.#entries.keys()].slice(0, -MOST_ENTRIES).forEach((key) => this.#remove(key));
  }

  /** @param {string} key */
  #remove(key) {
    this.#entries.get(key)?.item.remove();
    this.#entries.delete(key);
  }

  /** @param {Alert} alert */
  #entry({ kind, edge }) {
    const cures =
      this.commanding &&
      TAMPERING.includes(kind) &&
      html(
        "div",
        { class: "row" },
        button("Rebroadcast", () => command("Rebroadcast", "rebroadcast")),
        edge && button("Cut the edge", () => command("Cut", "cut", { edge })),
      );
    return html("li", {}, html("b"), html("small"), html("p"), cures);
  }
}
