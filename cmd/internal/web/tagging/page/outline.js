// A HED string cut at its commas and parentheses, so that its parts can be moved.
// Whether they mean anything is for the server to say.

/**
 * @typedef {object} Part
 * @property {string} text of a group, with its parentheses
 * @property {Part[] | null} members null unless it is a group
 * @property {number} start
 * @property {number} end
 * @property {string} id the same for the same part of another string
 */

/** @type {(text: string, members?: Part[] | null, start?: number) => Part} */
const newPart = (text, members = null, start = 0) => ({ text, members, start, end: start + text.length, id: "" });

export class Outline {
  /** @type {Part[]} */
  top = [];
  /** sound is false if the parentheses do not match. */
  sound = true;

  /** @param {string} text */
  constructor(text) {
    const deepest = 200;
    /** @type {Part[]} */
    const open = [];
    for (const { 0: token, index } of text.matchAll(/[()]|[^,()\s](?:[^,()]*[^,()\s])?/g)) {
      if (token === ")") {
        const group = open.pop();
        if (group) group.end = index + 1;
        else this.sound = false;
      } else if (open.length < deepest) {
        const part = newPart(token, token === "(" ? [] : null, index);
        (open.at(-1)?.members ?? this.top).push(part);
        if (part.members) open.push(part);
      } else {
        this.sound = false;
      }
    }
    this.sound &&= open.length === 0;
    this.toString();
  }

  /** toString also gives each part its text and its ID. */
  toString() {
    /** @type {(parts: Part[]) => string} */
    const spell = (parts) => parts.map((part) => (part.members ? (part.text = `(${spell(part.members)})`) : part.text)).join(", ");
    /** @type {(parts: Part[], within: string) => void} */
    const name = (parts, within) => parts.forEach((part, i) => {
      const repeats = parts.slice(0, i).filter((other) => isSame(part, other)).length;
      part.id = `${within}\n${repeats} ${part.text.toLowerCase()}`;
      name(part.members ?? [], part.id);
    });
    const text = spell(this.top);
    name(this.top, "");
    return text;
  }

  /**
   * all lists every part, each group before its members.
   * @param {Part[]} parts
   * @returns {Part[]}
   */
  all(parts = this.top) {
    return parts.flatMap((part) => [part, ...this.all(part.members ?? [])]);
  }

  /**
   * find returns the parts that pass a test, but for those inside another of them.
   * @param {(part: Part) => boolean} test
   * @param {Part[]} parts
   * @returns {Part[]}
   */
  find(test, parts = this.top) {
    return parts.flatMap((part) => (test(part) ? [part] : this.find(test, part.members ?? [])));
  }

  /** @param {Part} part */
  groupOf(part) {
    return this.all().find((group) => group.members?.includes(part));
  }

  /**
   * add puts parts into a group, or else beside the caret, and returns those that were new there.
   * @param {Part[]} parts
   * @param {{group?: Part, caret: number}} where
   */
  add(parts, { group, caret }) {
    const around = group ?? this.all().findLast((part) => part.members && part.start < caret && caret < part.end);
    const siblings = around?.members ?? this.top;
    const added = parts.filter((part) => !siblings.some((other) => isSame(part, other)));
    siblings.splice(group ? siblings.length : siblings.findLastIndex((part) => part.start < caret) + 1, 0, ...added);
    return added;
  }

  /**
   * replace puts others where the first of some parts is, and drops each group that this empties.
   * @param {Part[]} parts
   * @param {Part[]} others
   */
  replace(parts, others) {
    /** @type {(list: Part[]) => Part[]} */
    const rewrite = (list) => list.flatMap((part) => {
      if (parts.includes(part)) return part === parts[0] ? others : [];
      if (!part.members?.length) return [part];
      part.members = rewrite(part.members);
      return part.members.length ? [part] : [];
    });
    this.top = rewrite(this.top);
    return others;
  }

  /** @param {Part[]} parts */
  group(parts) {
    return this.replace(parts, [newPart("", parts)]);
  }

  /**
   * ungroup dissolves each group among parts, and the group round each tag.
   * @param {Part[]} parts
   */
  ungroup(parts) {
    const groups = new Set(parts.map((part) => (part.members ? part : this.groupOf(part))));
    return [...groups].flatMap((group) => (group?.members ? this.replace([group], group.members) : []));
  }
}

/** @type {(a: Part, b: Part) => boolean} */
const isSame = (a, b) => a.text.toLowerCase() === b.text.toLowerCase();
