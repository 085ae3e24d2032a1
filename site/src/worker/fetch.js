// The site's large files are compressed when it is built and unpacked here, so the
// download is small on any host. A host that declares the encoding has had the
// browser unpack them already, which their first bytes show.

import { decompress, initSync } from "brotli-dec-wasm/web";

const GZIP_START = [0x1f, 0x8b], WASM_START = [0x00, 0x61, 0x73, 0x6d];

/** @type {(bytes: Uint8Array, start: number[]) => boolean} */
const startsWith = (bytes, start) => start.every((byte, i) => bytes[i] === byte);

/** @param {string} url */
async function fetchBytes(url) {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url}: ${response.status} ${response.statusText}`);
  return new Uint8Array(await response.arrayBuffer());
}

/** @param {string} url */
export async function fetchGzipped(url) {
  const bytes = await fetchBytes(url);
  if (!startsWith(bytes, GZIP_START)) return bytes;
  const unpacked = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Uint8Array(await new Response(unpacked).arrayBuffer());
}

/**
 * fetchModule fetches WebAssembly in Brotli, which not every browser offers to scripts.
 * @param {string} url
 */
export async function fetchModule(url) {
  const [bytes, decoder] = await Promise.all([fetchBytes(url), fetchGzipped("brotli.wasm.gz")]);
  if (startsWith(bytes, WASM_START)) return bytes;
  initSync({ module: decoder });
  return /** @type {Uint8Array<ArrayBuffer>} */ (decompress(bytes));
}
