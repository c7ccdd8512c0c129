/* The Atari's screen, keyboard, console keys and reset. */
import { keepDoing, messageOf, request } from './api.js';
import { element, isLatched, latch, setText, watchKeyRow, watchKeyboard } from './common.js';

const PICTURE_MS = 100;
const BODY_MAX = 1000;
const UNSENT_MAX = 16 * 1024; /* more typed or pasted keys are dropped, with a message */

/* By the names of `spcctl xl key`. The function keys are those of its console. */
const KEYS = new Map([
  ['Enter', 'return'],
  ['Escape', 'esc'],
  ['Tab', 'tab'],
  ['Backspace', 'backspace'],
  ['Delete', 'delete'],
  ['Insert', 'insert'],
  ['Home', 'clear'],
  ['ArrowUp', 'up'],
  ['ArrowDown', 'down'],
  ['ArrowLeft', 'left'],
  ['ArrowRight', 'right'],
  ['F2', 'option'],
  ['F3', 'select'],
  ['F4', 'start'],
  ['F6', 'help'],
  ['F7', 'break'],
  ['F8', 'caps'],
  ['F10', 'inverse'],
]);

const WITH_CONTROL = new Map([
  [',', '♥'],
  ['.', '♦'],
  [';', '♠'],
]);

/**
 * @param {import('./common.js').KeyPress} press
 * @returns {string} empty for a key that the Atari lacks
 */
function scriptFor({ key, ctrlKey }) {
  const name = KEYS.get(key) || (ctrlKey && /^[a-z]$/i.test(key) ? `ctrl-${key}` : '');
  const plain = /^[ -_a-z|]$/.test(key) ? key : '';
  return name ? `{${name}}` : ctrlKey ? WITH_CONTROL.get(key) || '' : plain;
}

/** Sends keys in order, and gathers those that are typed meanwhile. */
class Typist {
  /** @param {(message: string) => void} tell */
  constructor(tell) {
    this.tell = tell;
    /** @type {string[]} */
    this.unsent = [];
    /** @type {AbortController | null} */
    this.sending = null;
  }

  /** @param {string} script one key's */
  async type(script) {
    if (this.unsent.length >= UNSENT_MAX) {
      this.tell('That is too many keys at once, and the rest were dropped.');
      return;
    }
    this.unsent.push(script);
    if (this.sending) {
      return;
    }
    const sending = (this.sending = new AbortController());
    try {
      while (this.unsent.length > 0 && !sending.signal.aborted) {
        await request('api/keys', this.unsent.splice(0, BODY_MAX / '{backspace}'.length).join(''), sending);
      }
    } catch (error) {
      if (!sending.signal.aborted) {
        this.tell(messageOf(error));
      }
    }
    if (!sending.signal.aborted) {
      this.stop(); /* what is left must not land at some later prompt */
    }
  }

  stop() {
    if (this.sending) {
      this.sending.abort();
    }
    this.sending = null;
    this.unsent = [];
  }
}

/** @param {(message: string) => void} tell */
function watchKeys(tell) {
  const typist = new Typist(tell);
  const ctrl = element('ctrl', HTMLButtonElement);
  /** @type {(path: string, body: string) => void} */
  const post = (path, body) => void request(path, body).catch((error) => tell(messageOf(error)));
  /** @type {(name: string) => boolean} */
  const press = (script) => {
    if (script === '{break}') {
      typist.stop();
    }
    /* These must get past keys that a busy program has not taken. */
    if (/^{(start|select|option|break)}$/.test(script)) {
      post('api/keys', script);
    } else if (script) {
      typist.type(script);
      latch(ctrl, false);
    }
    return script !== '';
  };
  const field = element('keyboard', HTMLTextAreaElement);
  watchKeyboard(field, (key) => press(scriptFor({ ...key, ctrlKey: key.ctrlKey || isLatched(ctrl) })));
  watchKeyRow(element('keys', HTMLElement), field, (name, button) => {
    if (button === ctrl) {
      latch(ctrl);
    } else if (name !== 'reset' && name !== 'cold') {
      press(`{${name}}`);
    } else if (confirm(name === 'cold' ? 'Start the Atari afresh?' : 'Press RESET? That may stop the board.')) {
      typist.stop();
      post('api/reset', name === 'cold' ? name : '');
    }
  });
}

/**
 * @param {(message: string) => void} tell
 * @param {(isThere: boolean) => void} report whether spcxl answers
 */
export function startAtariPanel(tell, report) {
  const canvas = element('picture', HTMLCanvasElement);
  const away = element('atari-away', HTMLElement);
  /** @param {string} message */
  const setAway = (message) => {
    away.hidden = message === '';
    setText(element('atari-why', HTMLElement), message);
    report(message === '');
  };
  watchKeys(tell);
  keepDoing(
    PICTURE_MS,
    async () => {
      const picture = await createImageBitmap(await (await request('api/screen.png')).blob());
      const context = canvas.getContext('2d');
      if (context) {
        context.drawImage(picture, 0, 0);
      }
      picture.close();
      setAway('');
    },
    setAway
  );
}
