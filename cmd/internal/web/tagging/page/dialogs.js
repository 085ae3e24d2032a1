// The two questions that the page asks: a tag's value, and a definition's name.

import { el } from "./dom.js";

/** @import {Unit, ValueForm} from "./api.js" */
/** @import {Content} from "./types.js" */

/**
 * confirmed shows a form, and reports whether it was submitted.
 * @param {string} heading
 * @param {string} action
 * @param {Content} content
 * @returns {Promise<boolean>}
 */
function confirmed(heading, action, content) {
  return new Promise((resolve) => {
    /** @param {boolean} answer */
    const end = (answer) => {
      resolve(answer);
      dialog.close();
      dialog.remove();
    };
    /** @param {SubmitEvent} event */
    const onsubmit = (event) => {
      event.preventDefault();
      end(true);
    };
    const dialog = el("dialog", { "aria-labelledby": "question", onclose: () => end(false) },
      el("form", { onsubmit }, el("h2", { id: "question" }, heading), content,
        el("div.answers", {}, el("button", { type: "button", onclick: () => end(false) }, "Cancel"), el("button.primary", { type: "submit" }, action))));
    document.body.append(dialog);
    dialog.showModal();
  });
}

/**
 * askValue returns a tag with the value that the annotator gives it, or null.
 * @param {string} tag
 * @param {ValueForm} form
 * @param {boolean} fromColumn the value may be each row's cell
 */
export async function askValue(tag, form, fromColumn) {
  const input = el("input", { id: "value", list: "choices", autocomplete: "off", spellcheck: false, value: fromColumn ? "#" : "" });
  input.required = !form.optional;
  /** @param {Unit} unit */
  const option = (unit) => el("option", { title: unit.description }, unit.name);
  const modified = form.units.filter((unit) => unit.modified);
  const units = el("select", { id: "unit" }, el("option", { value: "" }, "none"), form.units.filter((unit) => !unit.modified).map(option),
    modified.length > 0 && el("optgroup", { label: "With an SI prefix" }, modified.map(option)));
  if (form.units.some((unit) => unit.name === form.usual)) units.value = form.usual;

  const submitted = await confirmed(tag, "Add", [
    el("p.muted", {}, form.meaning),
    el("div.fields", {}, el("label", {}, form.optional ? "Value, if any" : "Value", input), form.units.length > 0 && el("label", {}, "Unit", units)),
    el("datalist", { id: "choices" }, form.choices.map((choice) => el("option", {}, choice))),
    fromColumn && el("p.muted", {}, "# stands for each row’s cell."),
  ]);
  const value = input.value.trim(), unit = form.units.find(({ name }) => name === units.value);
  if (!submitted || !value) return submitted ? tag : null;
  return `${tag}/${(unit?.before ? [unit.name, value] : [value, unit?.name]).filter(Boolean).join(" ")}`;
}

/**
 * askName returns the name for a new definition, or null.
 * @param {string} content what it will stand for
 * @param {(name: string) => boolean} isTaken
 */
export async function askName(content, isTaken) {
  const input = el("input", {
    id: "value", required: "", autocomplete: "off", spellcheck: false, placeholder: "Such as Left-cue",
    oninput: () => input.setCustomValidity(isTaken(input.value.trim()) ? "There is a definition of this name." : ""),
  });
  const submitted = await confirmed("New definition", "Define", [
    content ? el("p", {}, "It will stand for ", el("code", {}, content)) : el("p.muted", {}, "A name for tags that you use often, or for something that has an Onset and an Offset."),
    el("div.fields", {}, el("label", {}, "Name", input)),
  ]);
  return (submitted && input.value.trim()) || null;
}
