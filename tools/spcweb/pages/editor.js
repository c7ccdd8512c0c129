/*
 * What the XL's screen editor, E:, does with each byte, at 40 by 24 with no margins.
 *
 * Up to three rows make a logical line, and that decides much: text that runs off a row pushes the
 * next line down, the screen scrolls by whole lines, and tab stops count from a line's start.
 */

export const COLUMNS = 40;
export const ROWS = 24;
export const EOL = 0x9b;

const LINE_MAX = 3 * COLUMNS;
const BLANK = 0x20;

/* What happens at the end of a row: the screen may scroll and the line may grow, or neither. */
const ONLY_MOVE = 0;
const NEW_LINE = 1;
const SAME_LINE = 2;

export class Editor {
  /** @param {() => void} bell */
  constructor(bell) {
    this.bell = bell;
    this.cells = new Uint8Array(COLUMNS * ROWS).fill(BLANK);
    /* The OS keeps tab stops and the rows that start lines in one array, and the two can meet. */
    this.marks = Array.from({ length: LINE_MAX + ROWS + 8 }, (_, i) => i >= LINE_MAX || i % 8 === 7);
    this.row = 0;
    this.column = 0;
    this.place = 0; /* in the logical line */
    this.isEscaped = false;
    this.overflow = ONLY_MOVE; /* which TAB takes from whatever came before it */
    this.scrolls = 0;
  }

  /** @param {number} byte */
  put(byte) {
    if (this.row >= ROWS) {
      this.home(); /* the OS's "cursor out of range", which costs the byte */
      return;
    }
    const action = this.isEscaped ? undefined : CONTROLS.get(byte);
    this.isEscaped = false;
    if (action) {
      action(this);
    } else {
      this.show(byte);
    }
  }

  /**
   * Shows a control code's picture too.
   * @param {number} byte
   */
  show(byte) {
    this.overflow = NEW_LINE;
    if (byte === EOL) {
      this.nextRow();
    } else {
      this.cells[this.at()] = byte;
      this.advance();
    }
  }

  /** @returns {number} */
  at() {
    return this.row * COLUMNS + this.column;
  }

  /**
   * @param {number} row
   * @returns {boolean}
   */
  startsLine(row) {
    return this.marks[LINE_MAX + row];
  }

  /** @returns {number} */
  firstRow() {
    let row = this.row;
    while (row > -LINE_MAX && !this.startsLine(row)) {
      row--;
    }
    return row;
  }

  findPlace() {
    this.place = ((this.row - this.firstRow()) * COLUMNS + this.column) & 0xff;
  }

  /**
   * @param {number} row
   * @param {number} column
   */
  moveTo(row, column) {
    this.row = row;
    this.column = column;
    this.findPlace();
  }

  /**
   * The cursor keys wrap round, and stay in their row or column.
   * @param {number} down
   * @param {number} right
   */
  step(down, right) {
    this.moveTo(down ? (this.row + down + ROWS) % ROWS : this.row, (this.column + right + COLUMNS) % COLUMNS);
  }

  home() {
    this.row = this.column = this.place = 0;
  }

  clear() {
    this.cells.fill(BLANK);
    this.marks.fill(true, LINE_MAX);
    this.home();
  }

  /**
   * @param {number} row
   * @param {boolean} lastStartsLine
   */
  removeRow(row, lastStartsLine) {
    this.cells.copyWithin(row * COLUMNS, (row + 1) * COLUMNS).fill(BLANK, (ROWS - 1) * COLUMNS);
    this.marks.copyWithin(LINE_MAX + row, LINE_MAX + row + 1, LINE_MAX + ROWS);
    this.marks[LINE_MAX + ROWS - 1] = lastStartsLine;
  }

  /** @param {boolean} startsLine */
  insertRow(startsLine) {
    const start = this.row * COLUMNS;
    this.cells.copyWithin(start + COLUMNS, start).fill(BLANK, start, start + COLUMNS);
    this.marks.copyWithin(LINE_MAX + this.row + 1, LINE_MAX + this.row, LINE_MAX + ROWS - 1);
    this.marks[LINE_MAX + this.row] = startsLine;
    this.moveTo(this.row, 0);
  }

  nextRow() {
    this.row++;
    let startsLine = this.overflow === NEW_LINE;
    while (this.overflow !== ONLY_MOVE && (this.row === ROWS || !this.startsLine(0))) {
      this.removeRow(0, startsLine);
      startsLine = true;
      this.row--;
      this.scrolls++;
    }
    this.moveTo(this.row, 0);
  }

  advance() {
    this.place = (this.place + 1) & 0xff;
    if (++this.column < COLUMNS) {
      return;
    }
    const isFull = this.place > 2 * COLUMNS;
    if (isFull && this.overflow !== ONLY_MOVE) {
      this.overflow = NEW_LINE;
    }
    this.nextRow();
    if (!isFull && this.overflow !== ONLY_MOVE && this.startsLine(this.row)) {
      this.insertRow(false);
    }
  }

  /* Takes the cursor's row and the rest of its line away. */
  deleteRows() {
    do {
      this.removeRow(this.row, true);
    } while (!this.startsLine(this.row));
    this.moveTo(this.row, 0);
  }

  deleteLine() {
    this.row = this.firstRow();
    this.deleteRows();
  }

  dropRowIfEmpty() {
    const row = this.cells.subarray(this.at(), this.at() + COLUMNS);
    if (this.place !== 0 && row.every((cell) => cell === BLANK)) {
      this.deleteRows();
    }
  }

  backspace() {
    if (this.place !== 0) {
      if (this.column === 0) {
        this.dropRowIfEmpty();
      }
      this.step(this.column === 0 && this.row > 0 ? -1 : 0, -1);
      this.cells[this.at()] = BLANK;
    }
    this.findPlace();
  }

  tab() {
    do {
      this.step(0, 1);
      if (this.column === 0) {
        this.nextRow();
      }
    } while (!(this.column === 0 && this.startsLine(this.row)) && !this.marks[this.place]);
  }

  /* A blank that is pushed off a row's end is dropped; anything else makes the line grow. */
  insertCharacter() {
    const { row, column } = this;
    let next = BLANK;
    this.scrolls = 0;
    for (let before = -1; this.place > before; ) {
      const carried = this.at() < this.cells.length ? this.cells[this.at()] : BLANK;
      this.cells[this.at()] = next;
      /* The OS holds the screen's code for it here, and that of an inverse ";" is EOL's. */
      this.overflow = carried === BLANK ? ONLY_MOVE : carried === 0xbb ? NEW_LINE : SAME_LINE;
      before = this.place;
      this.advance();
      next = carried;
    }
    this.moveTo(row > 0 ? Math.max(0, row - this.scrolls) : -this.scrolls & 0xff, column);
  }

  deleteCharacter() {
    const { row, column } = this;
    this.overflow = ONLY_MOVE;
    for (let isLast = false; !isLast; ) {
      const hole = this.at();
      const before = this.place;
      this.advance();
      isLast = this.place <= before || this.row >= ROWS;
      this.cells[hole] = isLast ? BLANK : this.cells[this.at()];
    }
    this.moveTo(this.place === 0 ? this.row - 1 : this.row, this.column);
    this.dropRowIfEmpty();
    this.moveTo(row, column);
  }
}

/** @type {[number, (editor: Editor) => unknown][]} */
const CODES = [
  [0x1b, (editor) => (editor.isEscaped = true)],
  [0x1c, (editor) => editor.step(-1, 0)],
  [0x1d, (editor) => editor.step(1, 0)],
  [0x1e, (editor) => editor.step(0, -1)],
  [0x1f, (editor) => editor.step(0, 1)],
  [0x7d, (editor) => editor.clear()],
  [0x7e, (editor) => editor.backspace()],
  [0x7f, (editor) => editor.tab()],
  [0x9c, (editor) => editor.deleteLine()],
  [0x9d, (editor) => editor.insertRow(true)],
  [0x9e, (editor) => (editor.marks[editor.place] = false)],
  [0x9f, (editor) => (editor.marks[editor.place] = true)],
  [0xfd, (editor) => editor.bell()],
  [0xfe, (editor) => editor.deleteCharacter()],
  [0xff, (editor) => editor.insertCharacter()],
];
const CONTROLS = new Map(CODES);
