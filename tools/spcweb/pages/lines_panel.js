/* The modems' lights, the current calls, and the recent ones. */
import { messageOf, request } from './api.js';
import { element, make, setText } from './common.js';

/**
 * The members that are used of `spcctl status --json` and `spcctl calls --json`.
 * @typedef {object} Port
 * @property {string} type
 * @property {number} baud
 * @property {Record<string, boolean>} lights
 * @property {string | null} peer
 * @property {string | null} listen
 * @property {number} call_seconds
 * @property {number} bytes_in
 * @property {number} bytes_out
 *
 * @typedef {object} Call
 * @property {string} port
 * @property {string} direction
 * @property {string} address
 * @property {string | null} dialled
 * @property {string} started
 * @property {boolean} answered
 * @property {number} seconds
 * @property {string | null} reason
 */

const LIGHTS = [
  ['ring', 'RI', 'Ringing'],
  ['dcd', 'CD', 'Carrier'],
  ['in', 'RD', 'Data to the Atari'],
  ['out', 'SD', 'Data from the Atari'],
  ['dtr', 'TR', 'Terminal ready (DTR)'],
  ['rts', 'RS', 'Request to send'],
  ['dsr', 'MR', 'Modem ready (DSR)'],
];

/**
 * @param {number} seconds
 * @returns {string}
 */
function lengthOf(seconds) {
  return `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')}`;
}

export class ModemFace {
  /**
   * @param {string} name
   * @param {(message: string) => void} tell
   */
  constructor(name, tell) {
    /** @type {Port | null} */
    this.last = null;
    this.kind = make('span', 'faint');
    this.call = make('span', 'call');
    this.hangUp = make('button', '', 'Hang up');
    this.hangUp.onclick = () => request('api/hangup', name).catch((error) => tell(messageOf(error)));
    this.lights = LIGHTS.map(([, label, title]) =>
      Object.assign(make('li', '', make('span', 'lamp'), label), { title })
    );
    this.node = make(
      'div',
      'modem',
      make('div', 'row', make('strong', '', `${name.toUpperCase()}:`), this.kind),
      make('ul', 'lights', ...this.lights),
      make('div', 'row', this.call, this.hangUp)
    );
    this.node.id = name;
    this.show(null);
  }

  /** @param {Port | null} port */
  show(port) {
    const last = this.last || port;
    /** @type {Record<string, boolean>} */
    const lit =
      port && last ? { ...port.lights, in: port.bytes_in > last.bytes_in, out: port.bytes_out > last.bytes_out } : {};
    LIGHTS.forEach(([signal], index) => this.lights[index].classList.toggle('lit', Boolean(lit[signal])));
    this.hangUp.disabled = !port || !port.peer;
    this.last = port;
    if (port) {
      this.node.hidden = port.type === 'none';
      setText(this.kind, `${port.type}, ${port.baud} baud${port.listen ? `, on ${port.listen}` : ''}`);
    }
    setText(this.call, !port ? '' : port.peer ? `${port.peer}, for ${lengthOf(port.call_seconds)}` : 'No call');
  }
}

/**
 * @param {Call} call
 * @returns {HTMLTableRowElement}
 */
function rowFor(call) {
  const started = new Date(call.started);
  const isToday = started.toDateString() === new Date().toDateString();
  const day = isToday ? '' : `${started.toLocaleDateString([], { month: 'short', day: 'numeric' })} `;
  const who = call.direction === 'in' ? call.address : `to ${call.dialled || call.address}`;
  const now = call.answered ? 'on now' : 'ringing';
  const cells = [
    day + started.toLocaleTimeString([], { hour: '2-digit', minute: '2-digit' }),
    `${call.port.toUpperCase()}: ${who}`,
    call.reason ? lengthOf(call.seconds) : '',
    call.reason ? (call.answered ? '' : 'missed: ') + call.reason.replace('spcctl', 'the sysop') : now,
  ];
  return make('tr', call.reason ? '' : 'live', ...cells.map((text) => make('td', '', text)));
}

let shownRows = '';

export async function showCalls() {
  /** @type {{calls: Call[]}} */
  const { calls } = await (await request('api/calls')).json();
  const rows = calls.reverse().map(rowFor);
  const text = rows.map((row) => row.textContent).join();
  if (text !== shownRows) {
    shownRows = text;
    element('calls', HTMLElement).replaceChildren(...rows);
  }
  element('no-calls', HTMLElement).hidden = calls.length > 0;
}
