/* The bytes that a key sends, from each kind of terminal. */

/** @typedef {import('./common.js').KeyPress} KeyPress */

/** @type {Map<string, number[]>} the code, and that with Shift */
const ATARI_KEYS = new Map([
  ['Enter', [0x9b]],
  ['Escape', [0x1b]],
  ['Tab', [0x7f]],
  ['Backspace', [0x7e, 0x9c]],
  ['Delete', [0xfe, 0x9c]],
  ['Insert', [0xff, 0x9d]],
  ['Home', [0x7d]],
  ['ArrowUp', [0x1c]],
  ['ArrowDown', [0x1d]],
  ['ArrowLeft', [0x1e]],
  ['ArrowRight', [0x1f]],
]);

const ATARI_CONTROLS = new Map([
  [',', 0x00],
  ['.', 0x60],
  [';', 0x7b],
  ['2', 0xfd],
]);

const PC_KEYS = new Map([
  ['Enter', '\r'],
  ['Escape', '\x1b'],
  ['Tab', '\t'],
  ['Backspace', '\b'],
  ['Delete', '\x7f'],
  ['Insert', '\x1b[@'],
  ['Home', '\x1b[H'],
  ['End', '\x1b[K'],
  ['PageUp', '\x1b[V'],
  ['PageDown', '\x1b[U'],
  ['ArrowUp', '\x1b[A'],
  ['ArrowDown', '\x1b[B'],
  ['ArrowRight', '\x1b[C'],
  ['ArrowLeft', '\x1b[D'],
]);

/**
 * @param {string} text
 * @returns {number[]}
 */
export function codesOf(text) {
  return [...text].map((character) => character.charCodeAt(0));
}

/**
 * The Atari has none of ` { } ~, and their codes would clear the screen or erase.
 * @param {KeyPress} press
 * @param {boolean} isInverse
 * @returns {number[]} empty for a key that it lacks
 */
export function atasciiFor({ key, ctrlKey, shiftKey }, isInverse) {
  const special = ATARI_KEYS.get(key);
  if (special) {
    return [special[shiftKey ? special.length - 1 : 0]];
  }
  const control = /^[a-z]$/i.test(key) ? key.charCodeAt(0) & 0x1f : ATARI_CONTROLS.get(key);
  const code = ctrlKey ? control : /^[ -_a-z|]$/.test(key) ? key.charCodeAt(0) : undefined;
  return code === undefined ? [] : [isInverse ? code | 0x80 : code];
}

/**
 * @param {KeyPress} press
 * @param {number[]} characters Unicode's number for each code that the terminal has
 * @returns {number[]} empty for a key that it lacks
 */
export function asciiFor({ key, ctrlKey }, characters) {
  const special = PC_KEYS.get(key);
  if (special) {
    return codesOf(special);
  }
  if (ctrlKey) {
    return /^[@-_a-z]$/.test(key) ? [key.charCodeAt(0) & 0x1f] : [];
  }
  const code = key.length === 1 ? characters.indexOf(key.charCodeAt(0), 0x20) : -1;
  return code < 0 ? [] : [code];
}
