// The list of completions under the annotation.

import { oneAtATime } from "./api.js";
import { byId, el, fill } from "./dom.js";

/** @import {Offer} from "./api.js" */

export class Completion {
  /** @type {Offer[]} */
  #offers = [];
  #current = 0;
  /** @type {string | null} what the offers should be for; null if none are wanted */
  #wanted = null;
  /** @type {string | null} what they are for */
  #answered = null;
  #list = byId("offers", HTMLElement);
  #box;
  #accepted;
  #fetch;

  /**
   * @param {HTMLTextAreaElement} box
   * @param {{offers: (typed: string) => Promise<Offer[]>, accepted: () => void, fail: (failure: unknown) => void}} host
   */
  constructor(box, { offers, accepted, fail }) {
    this.#box = box;
    this.#accepted = accepted;
    this.#fetch = oneAtATime(async () => {
      const typed = this.#wanted;
      if (typed === null) return;
      const answer = await offers(typed);
      if (this.#wanted === null) return;
      this.#answered = typed;
      // What is already written in full needs no list in the way of Enter.
      this.#show(answer.length === 1 && answer[0].text === typed ? [] : answer, 0);
    }, fail);
    for (const name of ["blur", "click"]) box.addEventListener(name, () => this.close());
  }

  /** @param {boolean} [evenIfBlank] */
  update(evenIfBlank = false) {
    const typed = this.#typed();
    if (!evenIfBlank && (!typed || typed === "n/a")) return this.close();
    this.#wanted = typed;
    this.#fetch();
  }

  close() {
    this.#wanted = this.#answered = null;
    this.#show([], 0);
  }

  /**
   * key reports whether it has taken a key.
   * @param {KeyboardEvent} event
   */
  key(event) {
    const count = this.#offers.length, step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const accepts = event.key === "Enter" || (event.key === "Tab" && !event.shiftKey);
    if (event.key === " " && event.ctrlKey) this.update(true);
    else if (event.altKey || !count) return false;
    else if (step) this.#show(this.#offers, (this.#current + step + count) % count);
    else if (event.key === "Escape") this.close();
    else if (accepts && this.#offers[this.#current].text !== this.#typed()) this.#acceptFresh();
    else {
      if (accepts || /^(Arrow|Home|End)/.test(event.key)) this.close();
      return false;
    }
    return true;
  }

  /** #typed returns the tag at the caret, up to it. */
  #typed() {
    return this.#box.value.slice(0, this.#box.selectionStart).split(/[,()]/).at(-1)?.trimStart() ?? "";
  }

  // A fast typist may be ahead of the list. An offer that still fits is taken at once,
  // or the next key would come before it.
  async #acceptFresh() {
    const before = this.#box.value;
    const fits = this.#offers[this.#current].text.toLowerCase().startsWith(this.#typed().toLowerCase());
    if (this.#answered !== this.#wanted && !fits) await this.#fetch();
    if (this.#offers.length && this.#box.value === before) this.#accept(this.#offers[this.#current]);
  }

  /** @param {Offer} offer */
  #accept(offer) {
    const box = this.#box, caret = box.selectionStart, rest = box.value.slice(caret).match(/^[^,()/\s]*/)?.[0] ?? "";
    const hasSlash = offer.text.endsWith("/") && box.value[caret + rest.length] === "/";
    box.setRangeText(offer.text, caret - this.#typed().length, caret + rest.length + Number(hasSlash), "end");
    this.close();
    this.#accepted();
    if (offer.open) this.update();
  }

  /**
   * @param {Offer[]} offers
   * @param {number} current
   */
  #show(offers, current) {
    [this.#offers, this.#current] = [offers, current];
    this.#list.hidden = !offers.length;
    this.#box.ariaExpanded = String(offers.length > 0);
    fill(this.#list, offers.map((offer, i) => {
      /** @param {MouseEvent} event */
      const onmousedown = (event) => {
        event.preventDefault(); // the box keeps the focus
        this.#accept(offer);
      };
      return el("div", { id: `offer${i}`, role: "option", "aria-selected": i === current, title: offer.place, onmousedown }, el("b", {}, offer.text), offer.description);
    }));
    if (offers.length) this.#box.setAttribute("aria-activedescendant", `offer${current}`);
    else this.#box.removeAttribute("aria-activedescendant");
  }
}
