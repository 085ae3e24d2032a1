// What the page and a worker say to each other.

/**
 * A Mount is a file for the worker's file system: one of the user's, or one of the site's.
 * @typedef {{path: string, blob: Blob} | {path: string, url: string, size: number}} Mount
 */

/**
 * @typedef {object} Request
 * @property {string} module the address of the WebAssembly
 * @property {string} name of the function in package workbench
 * @property {string} json its argument
 * @property {Mount[]} files for the working folder, during this request
 * @property {Mount[]} [schemas] replaces the folders "added", "official" and "examples"
 */

/** @typedef {{json: string} | {error: string, fatal: boolean}} Reply */

export {};
