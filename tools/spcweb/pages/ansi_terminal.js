/* xterm.js, set up as a PC's screen. It may be version 3.8 or 5. */

/** @typedef {import('./callers.js').Board} Board */

const COLUMNS = 80;
const ROWS = 25;
const FONT = '"DejaVu Sans Mono", Menlo, Consolas, "Liberation Mono", monospace';

/* A PC's sixteen colours. */
const THEME = {
  background: '#000000',
  foreground: '#aaaaaa',
  cursor: '#aaaaaa',
  black: '#000000',
  red: '#aa0000',
  green: '#00aa00',
  yellow: '#aa5500',
  blue: '#0000aa',
  magenta: '#aa00aa',
  cyan: '#00aaaa',
  white: '#aaaaaa',
  brightBlack: '#555555',
  brightRed: '#ff5555',
  brightGreen: '#55ff55',
  brightYellow: '#ffff55',
  brightBlue: '#5555ff',
  brightMagenta: '#ff55ff',
  brightCyan: '#55ffff',
  brightWhite: '#ffffff',
};

/* Those that a PC obeys. It shows the other codes as pictures. */
const CONTROLS = [0x00, 0x07, 0x08, 0x09, 0x0a, 0x0c, 0x0d, 0x1b];
const CLEAR = '\x1b[2J';
const HOME = '\x1b[H';

/** @returns {Promise<any>} xterm.js's class */
function loadXterm() {
  const global = /** @type {any} */ (window);
  if (global.Terminal) {
    return Promise.resolve(global.Terminal);
  }
  return new Promise((resolve, reject) => {
    const script = Object.assign(document.createElement('script'), { src: 'xterm.js' });
    script.onload = () => resolve(global.Terminal.Terminal || global.Terminal);
    script.onerror = () => reject(new Error('This board has no ANSI terminal installed. Try ATASCII.'));
    document.head.append(script);
  });
}

export class AnsiTerminal {
  /**
   * @param {HTMLElement} holder
   * @param {Board} board
   * @param {{bell: () => void, reply: (text: string) => void}} owner
   * @returns {Promise<AnsiTerminal>}
   */
  static async open(holder, board, owner) {
    const Terminal = await loadXterm();
    const xterm = new Terminal({
      cols: COLUMNS,
      rows: ROWS,
      fontFamily: FONT,
      fontSize: 18,
      fontWeightBold: 'normal',
      scrollback: 0,
      theme: THEME,
      rendererType: 'dom',
    });
    xterm.open(holder);
    xterm.element.tabIndex = xterm.textarea.tabIndex = -1;
    /* After a full row, xterm.js reports a column that is not there. */
    const reply = (/** @type {string} */ text) => owner.reply(text.replace(`;${COLUMNS + 1}R`, `;${COLUMNS}R`));
    if (xterm.onData) {
      xterm.onData(reply);
    } else {
      xterm.on('data', reply);
    }
    return new AnsiTerminal(holder, xterm, board, owner.bell);
  }

  /**
   * @param {HTMLElement} holder
   * @param {any} xterm
   * @param {Board} board
   * @param {() => void} bell
   */
  constructor(holder, xterm, board, bell) {
    this.holder = holder;
    this.xterm = xterm;
    this.board = board;
    this.bell = bell;
    this.recent = '';
    new ResizeObserver(() => this.fit()).observe(holder);
    this.showCursor();
  }

  /* The page takes the keys itself, and xterm.js shows no cursor until it has had the focus. */
  showCursor() {
    this.xterm.textarea.dispatchEvent(new Event('focus'));
  }

  /* A board draws for 80 columns, so the screen is scaled and never reflowed. */
  fit() {
    const screen = this.holder.querySelector('.xterm-screen');
    if (screen instanceof HTMLElement && screen.offsetWidth > 0) {
      const { clientWidth, clientHeight } = this.holder;
      const { offsetWidth, offsetHeight } = screen;
      this.xterm.element.style.width = `${offsetWidth}px`;
      this.xterm.element.style.transform = `scale(${clientWidth / offsetWidth}, ${clientHeight / offsetHeight})`;
    }
  }

  reset() {
    this.xterm.reset();
    this.showCursor();
  }

  /**
   * @param {Uint8Array} bytes
   * @param {boolean} hasEighthBit false for plain ASCII, where it may be parity
   */
  write(bytes, hasEighthBit) {
    let text = '';
    for (const byte of bytes.map((each) => (hasEighthBit ? each : each & 0x7f))) {
      const isControl = hasEighthBit ? CONTROLS.includes(byte) : byte < 0x20 || byte === 0x7f;
      const character = String.fromCodePoint(isControl ? byte : this.board.cp437[byte]);
      this.recent = (this.recent + character).slice(-CLEAR.length);
      /* A PC also goes to the top when it clears its screen. */
      text += byte === 0x0c ? CLEAR + HOME : this.recent === CLEAR ? character + HOME : character;
      if (byte === 0x07) {
        this.bell();
      }
    }
    this.xterm.write(text);
  }
}
