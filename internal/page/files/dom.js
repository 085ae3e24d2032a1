// Building elements. A string always becomes a text node, never markup, so
// nothing that a schema says can run.

/** @import {Content} from "./types.js" */

/** @typedef {{[Name in keyof HTMLElementEventMap as `on${Name}`]?: (event: HTMLElementEventMap[Name]) => void}} Listeners */
/** @typedef {Listeners & Record<string, string | number | boolean | undefined | ((event: never) => void)>} Attributes */

/**
 * byId returns an element that the page is known to have.
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} type
 * @returns {T}
 */
export function byId(id, type) {
  const element = document.getElementById(id);
  if (!(element instanceof type)) throw new Error(`the page has no ${type.name} #${id}`);
  return element;
}

/**
 * el("a.tag", {href}, ...content) makes an element. Content that is false or
 * missing is left out, and an attribute whose name starts with "on" is a listener.
 * @template {keyof HTMLElementTagNameMap} Name
 * @param {Name | `${Name}.${string}`} selector
 * @param {Attributes} [attributes]
 * @param {...Content} content
 * @returns {HTMLElementTagNameMap[Name]}
 */
export function el(selector, attributes = {}, ...content) {
  const [name, ...classes] = selector.split(".").filter(Boolean);
  const element = document.createElement(/** @type {Name} */ (name));
  if (classes.length) element.classList.add(...classes);
  for (const [key, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(key.slice(2), /** @type {EventListener} */ (value));
    // A strict content security policy forbids the attribute, and allows the property.
    else if (key === "style") element.style.cssText = String(value ?? "");
    else if (value !== undefined) element.setAttribute(key, String(value));
  }
  return fill(element, content);
}

/**
 * fill replaces what an element holds.
 * @template {Element} T
 * @param {T} element
 * @param {...Content} content
 */
export function fill(element, ...content) {
  const fragment = document.createDocumentFragment();
  /** @param {Content} part */
  const add = (part) => {
    if (typeof part === "string" || part instanceof Node) fragment.append(part);
    else if (part) part.forEach(add);
  };
  add(content);
  element.replaceChildren(fragment);
  return element;
}

/**
 * refresh is fill for elements with ids. It leaves in place each one that is as it
 * was, since a browser drops a click whose target is replaced before the release.
 * @param {Element} element
 * @param {Element[]} children
 */
export function refresh(element, children) {
  const present = new Map([...element.children].map((child) => [child.id, child]));
  const wanted = new Set(children.map((child) => {
    const old = present.get(child.id);
    return old?.isEqualNode(child) ? old : child;
  }));
  for (const old of [...element.children]) if (!wanted.has(old)) old.remove();
  let next = element.firstChild;
  for (const child of wanted) {
    if (child === next) next = next.nextSibling;
    else element.insertBefore(child, next);
  }
}

/** @type {(parts: Content[], separator: string) => Content} */
export const joined = (parts, separator) => parts.map((part, i) => [i > 0 && separator, part]);

/** @type {(n: number, noun: string) => string} */
export const counted = (n, noun) => `${n.toLocaleString("en")} ${noun}${n === 1 ? "" : "s"}`;

/**
 * @param {string} label
 * @param {string} text
 */
export function copyButton(label, text) {
  const button = el("button", { type: "button", onclick: copy }, label);
  async function copy() {
    try {
      await navigator.clipboard.writeText(text);
      button.textContent = "Copied";
    } catch {
      // A page served over plain HTTP has no clipboard.
      window.prompt("Copy this:", text);
    }
    setTimeout(() => (button.textContent = label), 1200);
  }
  return button;
}

/** switchTheme goes from light to dark, or back. */
export function switchTheme() {
  const root = document.documentElement;
  const dark = root.dataset.theme ? root.dataset.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  root.dataset.theme = dark ? "light" : "dark";
}
