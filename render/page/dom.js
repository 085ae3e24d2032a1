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

// refresh is fill for elements with ids. It leaves in place each one that is as it
// was, since a browser drops a click whose target is replaced before the release.
function refresh(element, children) {
  const wanted = new Set(children.map((child) => ($(child.id)?.isEqualNode(child) ? $(child.id) : child)));
  for (const old of [...element.children]) if (!wanted.has(old)) old.remove();
  let next = element.firstChild;
  for (const child of wanted) {
    if (child === next) next = next.nextSibling;
    else element.insertBefore(child, next);
  }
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

