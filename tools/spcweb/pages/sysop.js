/* The sysop's page: asks for the status, and has each panel follow it. */
import { keepDoing, messageOf, request } from './api.js';
import { startAtariPanel } from './atari_panel.js';
import { element, setText } from './common.js';
import { showJobs, startJobsPanel } from './jobs_panel.js';
import { ModemFace, showCalls } from './lines_panel.js';

/**
 * The members that are used of `spcctl status --json`.
 * @typedef {object} Status
 * @property {{attached: boolean}} xl
 * @property {Record<string, import('./lines_panel.js').Port>} ports
 * @property {{state: string, jobs_done: number, jobs_waiting: number}} printer
 */

const STATUS_MS = 200;
const CALLS_MS = 2000; /* a call can come and go between two looks at the status */
const JOBS_MS = 10000; /* files can be added or deleted by hand */
const NOTICE_MS = 8000;

let noticeTimer = 0;

/** @param {string} message */
function tell(message) {
  const notice = element('notice', HTMLElement);
  setText(notice, message);
  notice.hidden = false;
  clearTimeout(noticeTimer);
  noticeTimer = setTimeout(() => (notice.hidden = true), NOTICE_MS);
}

/**
 * @param {string} id
 * @param {string} text
 * @param {boolean} isWell
 */
function setBadge(id, text, isWell) {
  const badge = element(id, HTMLElement);
  setText(badge, text);
  badge.classList.toggle('well', isWell);
}

const faces = new Map(['r1', 'r2'].map((name) => [name, new ModemFace(name, tell)]));
const last = { peers: '', printer: '', callsAt: 0 };
const atari = { hasCard: false, hasScreen: false };

function showAtari() {
  const without = atari.hasScreen ? 'Atari has no card' : 'Atari is away';
  setBadge('atari-badge', atari.hasCard ? 'Atari is on' : without, atari.hasCard);
}

/** @param {string} message empty if spcd is there */
function showAway(message) {
  const away = element('spcd-away', HTMLElement);
  away.hidden = message === '';
  setText(away, `${message} This page picks up again by itself.`);
  document.body.classList.toggle('away', message !== '');
  setBadge('spcd-badge', message ? 'spcd is away' : 'spcd is running', message === '');
}

async function follow() {
  /** @type {Status} */
  const { xl, ports, printer } = await (await request('api/status')).json();
  showAway('');
  atari.hasCard = xl.attached;
  showAtari();
  faces.forEach((face, name) => face.show(ports[name]));
  setText(element('printer', HTMLElement), `The printer is ${printer.state === 'error' ? 'in error' : printer.state}`);

  const peers = Object.values(ports).map((port) => `${port.peer} ${port.lights.dcd}`).join();
  if (peers !== last.peers || performance.now() > last.callsAt + CALLS_MS) {
    Object.assign(last, { peers, callsAt: performance.now() });
    await showCalls();
  }
  const progress = [printer.state, printer.jobs_done, printer.jobs_waiting, Math.floor(Date.now() / JOBS_MS)].join();
  if (progress !== last.printer) {
    Object.assign(last, { printer: progress });
    await showJobs().catch((error) => tell(messageOf(error)));
  }
}

element('modems', HTMLElement).append(...[...faces.values()].map((face) => face.node));
startJobsPanel(tell);
startAtariPanel(tell, (isThere) => {
  atari.hasScreen = isThere;
  showAtari();
});
keepDoing(STATUS_MS, follow, (message) => {
  showAway(message);
  faces.forEach((face) => face.show(null));
  Object.assign(last, { peers: '', printer: '' });
  atari.hasCard = false;
  showAtari();
});
