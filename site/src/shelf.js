// The schemas at hand: those that come with the site, and those that the user added,
// which the browser keeps.

/** @import {Catalogue, SiteFile} from "./types.js" */
/** @import {Mount} from "./worker/messages.js" */

/** STORAGE_KEY keeps apart the copies of the site on one origin. */
export const STORAGE_KEY = `hedschema ${new URL(".", location.href).pathname}`;

/**
 * siteMounts places files that come with the site in a folder.
 * @param {string} from their folder on the site
 * @param {SiteFile[]} files
 * @param {string} [to]
 * @returns {Mount[]}
 */
export const siteMounts = (from, files, to = from) =>
  files.map(({ path, size }) => ({ path: `${to}/${path}`, size, url: new URL(`${from}/${path}.gz`, import.meta.url).href }));

/**
 * versionOf returns what HEDVersion calls the schema with a canonical file name.
 * @param {string} name
 */
export const versionOf = (name) => name.replace(/^HED_?|\.[a-z]+$/g, "");

/** A Shelf sends "change" when a schema is added or removed. */
export class Shelf extends EventTarget {
  /** @type {File[]} */
  added = [];
  /** @type {Mount[]} */
  mounts = [];

  /** @param {Catalogue} catalogue */
  constructor(catalogue) {
    super();
    this.catalogue = catalogue;
    this.#set([]);
  }

  /** load takes in what was added on earlier visits. */
  async load() {
    this.#set(await transact("readonly", (store) => store.getAll()));
  }

  /**
   * add replaces any schema of the same version. It fails if the browser cannot keep
   * the file, which still serves until the page is closed.
   * @param {File} file with a canonical name
   */
  async add(file) {
    const version = versionOf(file.name);
    this.#set([...this.added.filter((other) => versionOf(other.name) !== version), file]);
    await transact("readwrite", (store) => store.put(file, version));
  }

  /** @param {File} file */
  async remove(file) {
    this.#set(this.added.filter((other) => other !== file));
    await transact("readwrite", (store) => store.delete(versionOf(file.name)));
  }

  /** @param {File[]} added */
  #set(added) {
    this.added = added;
    this.mounts = [
      ...added.map((blob) => ({ path: `added/${blob.name}`, blob })),
      ...siteMounts("official", this.catalogue.official),
      ...siteMounts("examples", this.catalogue.examples),
    ];
    this.dispatchEvent(new Event("change"));
  }
}

/**
 * @template T
 * @param {IDBTransactionMode} mode
 * @param {(store: IDBObjectStore) => IDBRequest<T>} act
 * @returns {Promise<T>}
 */
function transact(mode, act) {
  return new Promise((resolve, reject) => {
    const opening = indexedDB.open(STORAGE_KEY);
    opening.onupgradeneeded = () => opening.result.createObjectStore("schemas");
    opening.onerror = () => reject(opening.error);
    opening.onsuccess = () => {
      const transaction = opening.result.transaction("schemas", mode), request = act(transaction.objectStore("schemas"));
      transaction.oncomplete = () => resolve(request.result);
      transaction.onabort = () => reject(transaction.error);
      opening.result.close(); // once the transaction is done
    };
  });
}
