// Runs cmd/hedschema-wasm. The build puts Go's wasm_exec.js before this script, and
// the page sends one request at a time.

import { fetchModule } from "./fetch.js";
import { FileSystem, WORKING } from "./filesystem.js";

/** @import {Reply, Request} from "./messages.js" */

/** @typedef {(name: string, json: string, done: (error: string, json: string) => void) => void} Call */
/** @typedef {{argv: string[], importObject: WebAssembly.Imports, run(instance: WebAssembly.Instance): Promise<void>, exit(code: number): void}} Go */

const host = /** @type {DedicatedWorkerGlobalScope & {Go: new () => Go, fs: object, process: object, hedschemaReady: (call: Call) => void}} */ (
  /** @type {unknown} */ (self)
);

// wasm_exec.js has stand-ins that print the standard streams and refuse all else.
const files = new FileSystem();
Object.assign(host.fs, files);
Object.assign(host.process, { cwd: () => WORKING });

/** @param {Reply} reply */
const send = (reply) => host.postMessage(reply);

/**
 * @param {string} module
 * @returns {Promise<Call>}
 */
async function start(module) {
  const go = new host.Go();
  go.argv = ["hedschema-wasm", "/schemas/added", "/schemas/official", "/schemas/examples"];
  go.exit = () => send({ error: "the checker stopped, perhaps for lack of memory", fatal: true });
  const { instance } = await WebAssembly.instantiate(await fetchModule(module), go.importObject);
  return new Promise((resolve, reject) => {
    host.hedschemaReady = resolve;
    go.run(instance).catch(reject);
  });
}

/** @type {Promise<Call> | undefined} */
let started;

host.onmessage = async (/** @type {MessageEvent<Request>} */ { data: request }) => {
  if (request.schemas) files.replace("/schemas", request.schemas);
  files.replace(WORKING, request.files);
  try {
    const call = await (started ??= start(request.module));
    call(request.name, request.json, (error, json) => send(error ? { error, fatal: false } : { json }));
  } catch (error) {
    send({ error: `the checker could not run (${error instanceof Error ? error.message : error})`, fatal: true });
  }
};

// A trap after a file was read surfaces here, where no request is waiting for it.
host.addEventListener("unhandledrejection", (event) => send({ error: `the checker stopped (${event.reason})`, fatal: true }));
