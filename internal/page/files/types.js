// The page data, as render.View.PageData writes it, and what a Model adds to it.

/**
 * @typedef {object} PageData
 * @property {string} title
 * @property {string} subtitle
 * @property {boolean} partnered
 * @property {string} prologue
 * @property {string} epilogue
 * @property {EntryData[]} tags
 * @property {{id: string, title: string, entries: EntryData[]}[]} sections
 * @property {string[]} inherited the attributes that a tag passes on
 * @property {Record<string, string>} targets the section whose entries an attribute's values name
 * @property {{heading: string, samples: EntryData[]}[]} legend
 * @property {{required: string, declared: string, changes: Change[]}} [release]
 */

/**
 * @typedef {object} EntryData
 * @property {string} name
 * @property {string} [label] what the tree shows, if not the name
 * @property {string} [description]
 * @property {string} [link]
 * @property {[string, string][]} [attributes]
 * @property {"partner" | "rooted"} [role]
 * @property {boolean} [deprecated]
 * @property {string} [change]
 * @property {string} [sign]
 * @property {string} [note]
 * @property {number} [uses]
 * @property {number} [shade]
 * @property {boolean} [open]
 * @property {EntryData[]} [children]
 */

/**
 * @typedef {object} Placement
 * @property {string} id the short form, or the long one if that is taken
 * @property {string} short
 * @property {string} kind "tag", "unit", or the ID of a section
 * @property {string} tab
 * @property {number} level 0 for a top tag
 * @property {boolean} placeholder
 * @property {Entry | null} parent
 * @property {Entry[]} children
 * @property {[string, string][]} attributes
 * @property {number} below how many tags are under it
 * @property {boolean} alive it, or a tag under it, has a change
 */

/** @typedef {Omit<EntryData, "children" | "attributes"> & Placement} Entry */

/**
 * @typedef {object} Change
 * @property {string} kind
 * @property {string} section
 * @property {string} name
 * @property {string} level
 * @property {string} headline
 * @property {string} [from]
 * @property {string} [to]
 * @property {string} [witness]
 * @property {boolean} [partner]
 */

/** @typedef {Node | string | false | 0 | null | undefined} Part */
/** @typedef {{forEach(visit: (part: Content) => void): void}} Parts an array, spelled so that it may nest */
/** @typedef {Part | Parts} Content what an element is filled with */

export {};
