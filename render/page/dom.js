// Building elements. A string always becomes a text node, never markup, so
// nothing that a schema says can run.

const $ = (id) => document.getElementById(id);

// el("a.tag", {href}, ...content) makes an element. Content that is false or
// missing is left out, and an attribute whose name starts with "on" is a listener.
function el(selector, attributes, ...content) {
  const [name, ...classes] = selector.split(".").filter(Boolean);
  const element = document.createElement(name);
  if (classes.length) element.classList.add(...classes);
  for (const [key, value] of Object.entries(attributes ?? {})) {
    if (key.startsWith("on")) element.addEventListener(key.slice(2), value);
    else if (value !== undefined) element.setAttribute(key, value);
  }
  return fill(element, content);
}

function fill(element, ...content) {
  const fragment = document.createDocumentFragment();
  for (const part of content.flat(Infinity)) if (part) fragment.append(part);
  element.replaceChildren(fragment);
  return element;
}

const joined = (parts, separator) => parts.map((part, i) => [i > 0 && separator, part]);

const counted = (n, noun) => `${n.toLocaleString("en")} ${noun}${n === 1 ? "" : "s"}`;

function copyButton(label, text) {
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

