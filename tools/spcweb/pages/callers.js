/* The callers' page: the call, and which terminal it is on. */
import { AnsiTerminal } from './ansi_terminal.js';
import { AtasciiTerminal } from './atascii_terminal.js';
import { Bell } from './bell.js';
import { element, isLatched, latch, setText, watchKeyRow, watchKeyboard } from './common.js';
import { EOL } from './editor.js';
import { asciiFor, atasciiFor, codesOf } from './terminal_keys.js';

/**
 * @typedef {object} Board
 * @property {string} title
 * @property {string} terminal
 * @property {number[]} ink
 * @property {number[]} ground
 * @property {number[]} font
 * @property {number[]} cp437
 */

const FRAME_MAX = 4096;
const UNSENT_MAX = 64 * 1024; /* more typed or pasted keys are dropped, with the bell */
const UNDECIDED_MAX = 64 * 1024; /* of the bytes that are kept, to show again as ANSI */
const ESCAPE = 0x1b;

const frame = element('frame', HTMLElement);
const canvas = element('atascii', HTMLCanvasElement);
const field = element('keyboard', HTMLTextAreaElement);
const choice = element('terminal', HTMLSelectElement);
const button = element('connect', HTMLButtonElement);
const ctrl = element('ctrl', HTMLButtonElement);
const inverse = element('inverse', HTMLButtonElement);
const bell = new Bell(frame);

/** @param {string} text */
function tell(text) {
  setText(element('state', HTMLElement), text);
}

class Page {
  /** @param {Board} board */
  constructor(board) {
    this.board = board;
    this.kind = 'auto';
    this.atascii = new AtasciiTerminal(canvas, board, () => bell.ring());
    /** @type {Promise<AnsiTerminal> | null} */
    this.ansi = null;
    /** @type {WebSocket | null} */
    this.socket = null;
    /** @type {number[]} */
    this.undecided = [];
  }

  /** @param {(terminal: AnsiTerminal) => void} action is done in order with the others */
  withAnsi(action) {
    const owner = { bell: () => bell.ring(), reply: (/** @type {string} */ text) => this.send(codesOf(text)) };
    this.ansi = this.ansi || AnsiTerminal.open(element('ansi', HTMLElement), this.board, owner);
    this.ansi.then(action, (error) => tell(error.message));
  }

  /** @param {string} kind */
  become(kind) {
    this.kind = document.body.dataset.kind = kind;
    this.undecided = [];
    if (kind === 'ansi' || kind === 'ascii') {
      this.withAnsi((terminal) => terminal.fit());
    }
  }

  /**
   * An Atari board greets in ASCII until it hears an Atari's RETURN. Its first EOL makes the
   * terminal ATASCII, and an ANSI sequence before that makes it ANSI.
   * @param {Uint8Array} bytes
   */
  decide(bytes) {
    for (const [index, byte] of bytes.entries()) {
      const seen = this.undecided;
      const isAnsi = byte === 0x5b && seen[seen.length - 1] === ESCAPE;
      if (isAnsi || byte === EOL || (byte === 0x7d && seen.length === 0)) {
        this.become(isAnsi ? 'ansi' : 'atascii');
        this.show(Uint8Array.from([...(isAnsi ? seen : []), ...bytes.subarray(index)]));
        return;
      }
      seen.push(byte);
      this.atascii.writeAscii(byte);
    }
    this.undecided = this.undecided.slice(-UNDECIDED_MAX);
  }

  /** @param {Uint8Array} bytes */
  show(bytes) {
    const { kind } = this;
    if (kind === 'auto') {
      this.decide(bytes);
    } else if (kind === 'atascii') {
      this.atascii.write(bytes);
    } else {
      this.withAnsi((terminal) => terminal.write(bytes, kind === 'ansi'));
    }
  }

  /** @param {number[]} bytes */
  send(bytes) {
    const { socket } = this;
    if (!socket || socket.readyState !== WebSocket.OPEN) {
      return;
    }
    if (socket.bufferedAmount + bytes.length > UNSENT_MAX) {
      bell.ring();
      return;
    }
    for (let at = 0; at < bytes.length; at += FRAME_MAX) {
      socket.send(Uint8Array.from(bytes.slice(at, at + FRAME_MAX)));
    }
  }

  /**
   * @param {import('./common.js').KeyPress} press
   * @returns {boolean} whether the terminal has that key
   */
  press(press) {
    const held = { ...press, ctrlKey: press.ctrlKey || isLatched(ctrl) };
    const isAtari = this.kind === 'atascii' || (this.kind === 'auto' && press.key !== 'Backspace');
    const bytes = isAtari
      ? atasciiFor(held, isLatched(inverse))
      : asciiFor(held, this.board.cp437.slice(0, this.kind === 'ansi' ? 0x100 : 0x7f));
    if (bytes.length > 0) {
      latch(ctrl, false);
      this.send(bytes);
    }
    return bytes.length > 0;
  }

  call() {
    const socket = new WebSocket(new URL('call', location.href).href.replace(/^http/, 'ws'));
    let hasOpened = false;
    let hasHeard = false;
    this.atascii = new AtasciiTerminal(canvas, this.board, () => bell.ring());
    if (this.ansi) {
      this.withAnsi((terminal) => terminal.reset());
    }
    [ctrl, inverse].forEach((key) => latch(key, false));
    this.become(choice.value);
    this.setSocket(socket, 'Dialling…');
    socket.binaryType = 'arraybuffer';
    socket.onopen = () => {
      hasOpened = true;
      tell('Ringing… If nothing comes, press Return.');
    };
    socket.onmessage = ({ data }) => {
      if (!hasHeard) {
        tell('Connected.');
      }
      hasHeard = true;
      this.show(new Uint8Array(data));
    };
    socket.onclose = ({ reason, wasClean }) => {
      const ending = hasHeard ? 'The call has ended.' : 'The board did not take the call.';
      const failure = hasOpened ? 'The line was lost.' : 'The board cannot be reached.';
      this.setSocket(null, reason || (wasClean ? ending : failure));
    };
  }

  hangUp() {
    if (this.socket) {
      this.socket.onopen = this.socket.onmessage = this.socket.onclose = null;
      this.socket.close();
      this.setSocket(null, 'You hung up.');
    }
  }

  /**
   * @param {WebSocket | null} socket
   * @param {string} state
   */
  setSocket(socket, state) {
    this.socket = socket;
    document.body.classList.toggle('online', socket !== null);
    setText(button, socket ? 'Hang up' : 'Connect');
    tell(state);
  }
}

/** @param {Board} board */
function start(board) {
  const page = new Page(board);
  document.title = board.title;
  setText(element('title', HTMLElement), board.title);
  choice.value = board.terminal;
  page.become(board.terminal);
  page.atascii.write(Uint8Array.from([EOL, ...codesOf('  Press Connect to call the board.'), EOL, EOL, 0x1f, 0x1f]));
  choice.onchange = () => {
    page.become(choice.value);
    field.focus({ preventScroll: true });
  };
  button.onclick = () => {
    bell.wake();
    if (page.socket) {
      page.hangUp();
    } else {
      page.call();
      field.focus({ preventScroll: true });
    }
  };
  watchKeyboard(field, (press) => page.press(press));
  watchKeyRow(element('keys', HTMLElement), field, (key, pressed) =>
    pressed === ctrl || pressed === inverse ? latch(pressed) : page.press({ key })
  );
  button.disabled = false;
  tell('Not connected.');
}

fetch('board.json')
  .then((answer) => answer.json())
  .then(start, () => tell('The board cannot be reached. Load the page again.'));
