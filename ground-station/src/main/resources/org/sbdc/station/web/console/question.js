// The second step of a command. It is asked in the page, since a dialog would hide the stop.

import { button, fill, html } from "../drawing/dom.js";
import { onEnter } from "./commands.js";

/** @import { Child } from "../drawing/dom.js" */

export const question = html("div", { id: "question", class: "question", hidden: true });

export function dropQuestion() {
  question.hidden = true;
}

/**
 * @param {string} text
 * @param {string[]} warnings
 * @param {string} label of the button that agrees
 * @param {() => Promise<unknown>} agreed gives null to leave the question open
 * @param {Child[]} fields
 */
export function askFirst(text, warnings, label, agreed, ...fields) {
  const agree = async () => {
    yes.disabled = true;
    const done = await agreed();
    yes.disabled = false;
    // Another question may have taken this one's place meanwhile.
    question.hidden ||= done !== null && yes.isConnected;
  };
  const yes = button(label, agree, { id: "agree", class: "primary" });
  fill(
    question,
    html("b", {}, text),
    ...warnings.map((warning) => html("p", { class: "caution" }, `▲ ${warning}`)),
    html("div", { class: "row" }, ...fields, yes, button("Cancel", dropQuestion, { id: "cancel" })),
  );
  onEnter([...question.querySelectorAll("input")], () => yes.click());
  question.hidden = false;
}
