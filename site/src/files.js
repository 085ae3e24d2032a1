// Files in from the user's disk, and out to it.

import { el } from "../../internal/page/files/dom.js";

/** @import {Choice} from "./types.js" */
/** @import {Mount} from "./worker/messages.js" */

/**
 * chooser returns a button that asks for files, or for a folder, and its hidden input.
 * @param {string} label
 * @param {{id: string, folder?: boolean, primary?: boolean}} options
 * @param {(files: Mount[]) => void} chosen
 */
export function chooser(label, { id, folder, primary }, chosen) {
  const input = el("input", { id, type: "file", hidden: true, multiple: true, webkitdirectory: folder || undefined });
  input.addEventListener("change", () => {
    const files = [...(input.files ?? [])].map((blob) => ({ path: blob.webkitRelativePath || blob.name, blob }));
    input.value = ""; // so that the same file can be chosen again, once it is mended
    if (files.length > 0) chosen(files);
  });
  return [el(primary ? "button.primary" : "button", { type: "button", onclick: () => input.click() }, label), input];
}

/**
 * topsOf returns what was chosen: the folder, or each file.
 * @param {Mount[]} files
 */
export const topsOf = (files) => [...new Set(files.map((file) => file.path.split("/")[0]))];

/**
 * schemaIn takes the files of one schema: a file, a folder, or the tables from one.
 * @param {string} folder to put them in, since two schemas may have the same name
 * @param {Mount[]} files
 * @returns {Choice}
 */
export function schemaIn(folder, files) {
  const tops = topsOf(files);
  return {
    ref: { name: tops.length === 1 ? `${folder}/${tops[0]}` : folder },
    files: files.map((file) => ({ ...file, path: `${folder}/${file.path}` })),
  };
}

/** @param {string} base64 */
export function bytesOf(base64) {
  const text = atob(base64), bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

/**
 * save hands a file to the browser's downloads.
 * @param {string} name
 * @param {BlobPart} content
 */
export function save(name, content) {
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  el("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
