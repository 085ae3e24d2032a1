// A read-only file system, with as much of Node's "fs" as Go's package syscall needs
// for reading. A file's bytes are fetched when it is first read and dropped when it
// is closed, so the recordings in a dataset's folder are never loaded.

import { fetchGzipped } from "./fetch.js";

/** @import {Mount} from "./messages.js" */

/** @typedef {{id: number, children: Map<string, Inode>, mount?: Mount}} Inode a folder, unless it has a mount */
/** @typedef {{inode: Inode, offset: number, bytes?: Promise<Uint8Array>}} OpenFile */
/**
 * @template T
 * @typedef {(error: Error | null, value?: T) => void} Callback
 */

/** WORKING is the folder that relative paths start from. */
export const WORKING = "/files";

const FOLDER_MODE = 0o40555, FILE_MODE = 0o100444;

/** @param {string} code such as "ENOENT" */
const failure = (code) => Object.assign(new Error(code), { code });

export class FileSystem {
  constants = { O_WRONLY: 1, O_RDWR: 2, O_CREAT: 64, O_EXCL: 128, O_TRUNC: 512, O_APPEND: 1024, O_DIRECTORY: 65536 };
  /** Numbers for inodes and descriptors, after those of the standard streams. */
  #serial = 3;
  #root = this.#newInode();
  /** @type {Map<number, OpenFile>} */
  #open = new Map();

  /**
   * replace makes a folder at the root hold just these files.
   * @param {string} folder
   * @param {Mount[]} mounts
   */
  replace(folder, mounts) {
    const top = this.#newInode();
    for (const mount of mounts) {
      let inode = top;
      for (const name of mount.path.split("/")) {
        const child = inode.children.get(name) ?? this.#newInode();
        inode.children.set(name, child);
        inode = child;
      }
      inode.mount = mount;
    }
    this.#root.children.set(folder.slice(1), top);
  }

  /** @returns {Inode} */
  #newInode() {
    return { id: this.#serial++, children: new Map() };
  }

  /** @param {string} path */
  #find(path) {
    /** @type {string[]} */
    const names = [];
    for (const name of (path.startsWith("/") ? path : `${WORKING}/${path}`).split("/")) {
      if (name === "..") names.pop();
      else if (name && name !== ".") names.push(name);
    }
    return names.reduce((/** @type {Inode | undefined} */ inode, name) => inode?.children.get(name), this.#root);
  }

  /** @type {(path: string, done: Callback<ReturnType<typeof describe>>) => void} */
  stat = (path, done) => {
    const inode = this.#find(path);
    if (inode) done(null, describe(inode));
    else done(failure("ENOENT"));
  };

  lstat = this.stat;

  /** @type {(descriptor: number, done: Callback<ReturnType<typeof describe>>) => void} */
  fstat = (descriptor, done) => {
    const file = this.#open.get(descriptor);
    if (file) done(null, describe(file.inode));
    else done(failure("EBADF"));
  };

  /** @type {(path: string, done: Callback<string[]>) => void} */
  readdir = (path, done) => done(null, [...(this.#find(path)?.children.keys() ?? [])]);

  /** @type {(path: string, flags: number, mode: number, done: Callback<number>) => void} */
  open = (path, flags, _mode, done) => {
    const inode = this.#find(path), { O_DIRECTORY } = this.constants;
    if (flags & ~O_DIRECTORY) return done(failure("EROFS"));
    if (!inode) return done(failure("ENOENT"));
    if (flags & O_DIRECTORY && inode.mount) return done(failure("ENOTDIR"));
    const descriptor = this.#serial++;
    this.#open.set(descriptor, { inode, offset: 0 });
    done(null, descriptor);
  };

  /** @type {(descriptor: number, done: Callback<void>) => void} */
  close = (descriptor, done) => done(this.#open.delete(descriptor) ? null : failure("EBADF"));

  /** @type {(descriptor: number, into: Uint8Array, at: number, length: number, position: number | null, done: Callback<number>) => void} */
  read = (descriptor, into, at, length, position, done) => {
    const file = this.#open.get(descriptor);
    if (!file?.inode.mount) return done(failure(file ? "EISDIR" : "EBADF"));
    file.bytes ??= load(file.inode.mount);
    file.bytes.then((bytes) => {
      const start = position ?? file.offset, part = bytes.subarray(start, start + length);
      into.set(part, at);
      if (position === null) file.offset += part.length;
      done(null, part.length);
    }, () => {
      file.inode.id = this.#serial++; // as if it had changed, so that the store tries it again
      done(failure("EIO"));
    });
  };
}

/** @param {Mount} mount */
async function load(mount) {
  return "blob" in mount ? new Uint8Array(await mount.blob.arrayBuffer()) : fetchGzipped(mount.url);
}

/**
 * describe gives each inode a time of its own, by which the store tells a new file from an old one.
 * @param {Inode} inode
 */
function describe({ id, mount }) {
  const size = mount ? ("blob" in mount ? mount.blob : mount).size : 0;
  return {
    dev: 1, ino: id, mode: mount ? FILE_MODE : FOLDER_MODE, nlink: 1, uid: 0, gid: 0, rdev: 0,
    size, blksize: 4096, blocks: 0, atimeMs: id, mtimeMs: id, ctimeMs: id, isDirectory: () => !mount,
  };
}
