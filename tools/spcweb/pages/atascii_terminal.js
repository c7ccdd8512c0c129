/* Draws an Editor on a canvas, in the Atari's colours. */
import { COLUMNS, EOL, Editor, ROWS } from './editor.js';

/** @typedef {import('./callers.js').Board} Board */

const DOTS = 8;
const INVERSE = 0x80;

/* ASCII's controls, as the editor's. */
const FROM_ASCII = new Map([
  [0x07, 0xfd],
  [0x08, 0x1e],
  [0x09, 0x7f],
  [0x0c, 0x7d],
]);

export class AtasciiTerminal {
  /**
   * @param {HTMLCanvasElement} canvas
   * @param {Board} board
   * @param {() => void} bell
   */
  constructor(canvas, board, bell) {
    this.canvas = canvas;
    this.board = board;
    this.editor = new Editor(bell);
    this.picture = new ImageData(COLUMNS * DOTS, ROWS * DOTS);
    this.isDue = false;
    this.hasWrapped = false;
    this.redraw();
  }

  /** @param {Uint8Array} bytes */
  write(bytes) {
    bytes.forEach((byte) => this.editor.put(byte));
    this.redraw();
  }

  /**
   * For a board that speaks ASCII until it knows its caller.
   * @param {number} byte
   */
  writeAscii(byte) {
    const control = FROM_ASCII.get(byte);
    if (byte === 0x0d) {
      this.editor.moveTo(this.editor.row, 0);
    } else if (byte === 0x0a && !this.hasWrapped) {
      this.editor.put(EOL);
    } else if (control !== undefined) {
      this.editor.put(control);
    } else if (byte >= 0x20 && byte !== 0x7f) {
      this.editor.show(byte);
    }
    this.hasWrapped = byte === 0x0d ? this.hasWrapped : byte >= 0x20 && this.editor.column === 0;
    this.redraw();
  }

  redraw() {
    if (!this.isDue) {
      this.isDue = true;
      requestAnimationFrame(() => this.draw());
    }
  }

  draw() {
    const { cells } = this.editor;
    const { font, ink, ground } = this.board;
    const { data, width } = this.picture;
    const cursor = this.editor.at();
    for (let dot = 0; dot < data.length / 4; dot++) {
      const x = dot % width;
      const y = Math.floor(dot / width);
      const cell = Math.floor(y / DOTS) * COLUMNS + Math.floor(x / DOTS);
      const code = cells[cell] ^ (cell === cursor ? INVERSE : 0);
      const isSet = (font[(code & ~INVERSE) * DOTS + (y % DOTS)] << x % DOTS) & 0x80;
      const colour = isSet === (code & INVERSE) ? ground : ink;
      data[4 * dot] = colour[0];
      data[4 * dot + 1] = colour[1];
      data[4 * dot + 2] = colour[2];
      data[4 * dot + 3] = 0xff;
    }
    const context = this.canvas.getContext('2d');
    if (context) {
      context.putImageData(this.picture, 0, 0);
    }
    this.canvas.textContent = this.text(); /* for screen readers */
    this.isDue = false;
  }

  /** @returns {string} */
  text() {
    const plain = this.editor.cells.map((cell) => ((cell & ~INVERSE) < 0x20 ? 0x20 : cell & ~INVERSE));
    return String.fromCharCode(...plain).replace(/.{40}/gs, (row) => `${row.trimEnd()}\n`);
  }
}
