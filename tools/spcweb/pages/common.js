/* What both pages use. Text reaches a page only through textContent, so it stays text. */

/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} kind
 * @returns {T}
 */
export function element(id, kind) {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) {
    throw new Error(`the page has no ${kind.name} named ${id}`);
  }
  return found;
}

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {string} className
 * @param {...(string | Node)} children
 * @returns {HTMLElementTagNameMap[K]}
 */
export function make(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

/**
 * Leaves the node alone if it has that text, so that a selection in it lasts.
 * @param {Node} node
 * @param {string} text
 */
export function setText(node, text) {
  if (node.textContent !== text) {
    node.textContent = text;
  }
}

/**
 * A row of buttons that each name a key. After a mouse's click the keyboard's keys go to `field`;
 * a tap leaves a phone's keyboard as it is.
 * @param {HTMLElement} row
 * @param {HTMLElement} field
 * @param {(name: string, button: HTMLElement) => void} press
 */
export function watchKeyRow(row, field, press) {
  row.addEventListener('pointerup', ({ pointerType }) => {
    if (pointerType === 'mouse') {
      field.focus({ preventScroll: true });
    }
  });
  row.addEventListener('mousedown', (event) => event.preventDefault());
  row.addEventListener('click', ({ target }) => {
    if (target instanceof HTMLElement && target.dataset.key) {
      press(target.dataset.key, target);
    }
  });
}

/**
 * @param {HTMLElement} key
 * @param {boolean} [isDown] by default, the opposite of what it is
 */
export function latch(key, isDown = !isLatched(key)) {
  key.setAttribute('aria-pressed', String(isDown));
}

/**
 * @param {HTMLElement} key
 * @returns {boolean}
 */
export function isLatched(key) {
  return key.getAttribute('aria-pressed') === 'true';
}

/**
 * Phones put in curled quotes and long dashes unasked.
 * @param {string} key
 * @returns {string}
 */
function straighten(key) {
  return key.replace(/[‘’]/, "'").replace(/[“”]/, '"').replace(/[–—]/, '-');
}

/** @typedef {{key: string, ctrlKey?: boolean, shiftKey?: boolean}} KeyPress */

/**
 * Takes the keys typed in a field that is never seen. A phone's keyboard does not say which key
 * was pressed, and only changes the field's text. So the field holds a filler that can be deleted,
 * and each change is read as keys.
 * @param {HTMLTextAreaElement} field
 * @param {(press: KeyPress) => boolean} take returns whether the key means anything
 */
export function watchKeyboard(field, take) {
  const FILLER = '\u200b'.repeat(4);
  let before = FILLER;
  const refill = () => {
    field.value = before = FILLER;
    field.setSelectionRange(FILLER.length, FILLER.length);
  };
  field.addEventListener('focus', refill);
  field.addEventListener('compositionend', refill);
  field.addEventListener('keydown', (event) => {
    const { key, ctrlKey, shiftKey } = event;
    const isBrowsers = event.metaKey || event.altKey || (shiftKey && (ctrlKey || key === 'Tab'));
    if (!isBrowsers && !event.isComposing && take({ key, ctrlKey, shiftKey })) {
      event.preventDefault();
    }
  });
  field.addEventListener('input', (event) => {
    const now = field.value;
    let same = 0;
    while (same < before.length && before[same] === now[same]) {
      same++;
    }
    [...before.slice(same)].forEach(() => take({ key: 'Backspace' }));
    [...now.slice(same)].forEach((key) => take({ key: key === '\n' ? 'Enter' : straighten(key) }));
    before = now;
    if (!(event instanceof InputEvent && event.isComposing)) {
      refill();
    }
  });
}
