// The page's side of the workers that run Go.

/** @import {Functions} from "./types.js" */
/** @import {Mount, Reply, Request} from "./worker/messages.js" */

/** An Engine is one worker. It starts on the first call, and again after a crash. */
export class Engine {
  /** @type {Worker | undefined} */
  #worker;
  /** @type {Mount[] | undefined} those that the worker has */
  #mounted;
  /** @type {Promise<unknown>} */
  #queue = Promise.resolve();
  #module;
  #schemas;

  /**
   * @param {string} module the name of its WebAssembly
   * @param {() => Mount[]} schemas returns the same array until they change
   */
  constructor(module, schemas) {
    this.#module = new URL(module, import.meta.url).href;
    this.#schemas = schemas;
  }

  /**
   * call runs a function once those before it are done.
   * @template {keyof Functions} Name
   * @param {Name} name
   * @param {Functions[Name][0]} request
   * @param {Mount[]} [files] that the request's paths name
   * @returns {Promise<Functions[Name][1]>}
   */
  call(name, request, files = []) {
    const answer = this.#queue.then(() => this.#send({ module: this.#module, name, json: JSON.stringify(request), files }));
    this.#queue = answer.catch(() => {}); // the caller hears of it
    return answer.then((json) => JSON.parse(json));
  }

  /** @param {Request} request */
  async #send(request) {
    const worker = (this.#worker ??= new Worker(new URL("worker.js", import.meta.url)));
    if (this.#mounted !== this.#schemas()) request.schemas = this.#mounted = this.#schemas();
    /** @type {Reply} */
    const reply = await new Promise((resolve) => {
      worker.onmessage = (event) => resolve(event.data);
      worker.onerror = (event) => resolve({ error: `the checker could not run (${event.message ?? "its script did not load"})`, fatal: true });
      worker.postMessage(request);
    });
    if ("json" in reply) return reply.json;
    if (reply.fatal) {
      worker.terminate();
      this.#worker = this.#mounted = undefined;
    }
    throw new Error(reply.error);
  }
}

/**
 * latest returns a function that runs work, or if that is under way, runs it once more
 * afterwards. So slow work never piles up, and the last run sees the last change.
 * @param {() => Promise<void>} work
 */
export function latest(work) {
  let running = false, again = false;
  return async () => {
    again = true;
    if (running) return;
    running = true;
    try {
      while (again) {
        again = false;
        await work();
      }
    } finally {
      running = false;
    }
  };
}
