/* The printouts. */
import { addressOf, messageOf, request } from './api.js';
import { element, make } from './common.js';

/**
 * @typedef {{name: string, prn: number | null, pdf: number | null}} Job with its files' sizes
 * @typedef {{name: string, title: string}} Model
 * @typedef {{jobs: Job[], models: Model[], more: boolean}} Listing
 */

const list = element('jobs', HTMLElement);
const older = element('older', HTMLButtonElement);

/** @type {Map<string, HTMLElement>} */
const cards = new Map();

/**
 * A job's name is its start in universal time.
 * @param {string} name
 * @returns {string}
 */
function timeOf(name) {
  const time = new Date(name.replace(/^(....)(..)(..)-(..)(..)(..).*/, '$1-$2-$3T$4:$5:$6Z'));
  return isNaN(time.getTime())
    ? name
    : time.toLocaleString([], { month: 'short', day: 'numeric', hour: '2-digit', minute: '2-digit' });
}

/**
 * @param {Job} job
 * @param {Model[]} models
 * @returns {HTMLElement}
 */
function cardFor({ name, prn }, models) {
  const picture = Object.assign(make('img', ''), { alt: '', loading: 'lazy' });
  const view = Object.assign(make('a', 'paper', picture), { target: '_blank', title: 'View the PDF' });
  const download = make('a', '', 'PDF');
  const bytes = Object.assign(make('a', '', '.prn'), { href: addressOf(`jobs/${name}.prn`), download: `${name}.prn` });
  const printers = models.map((model) => new Option(model.title, model.name));
  const choice = make('select', '', new Option('As printed', ''), ...printers);
  const show = () => {
    const query = choice.value && `?model=${choice.value}`;
    view.href = download.href = addressOf(`jobs/${name}.pdf${query}`);
    download.download = `${name}${choice.value && '-'}${choice.value}.pdf`;
    picture.hidden = false;
    picture.src = addressOf(`jobs/${name}.png${query}`);
  };
  picture.onerror = () => (picture.hidden = true);
  choice.onchange = show;
  choice.setAttribute('aria-label', 'Render again as');
  choice.disabled = bytes.hidden = prn === null;
  show();
  const size = prn === null ? '' : prn < 1024 ? `, ${prn} bytes` : `, ${Math.round(prn / 1024)} KB`;
  return make('li', '', view, make('div', 'row', make('span', '', timeOf(name) + size), download, bytes), choice);
}

/**
 * Cards that are there stay as they are, with their choice of printer.
 * @param {string} [before] a job's name, for those that are older
 */
export async function showJobs(before) {
  /** @type {Listing} */
  const { jobs, models, more } = await (await request(`api/jobs${before ? `?before=${before}` : ''}`)).json();
  const last = more ? jobs[jobs.length - 1].name : '';
  const isJoined = before !== undefined || cards.has(last);
  for (const name of cards.keys()) {
    const isCovered = (!isJoined || name >= last) && (!before || name < before);
    if (isCovered && !jobs.some((job) => job.name === name)) {
      cards.delete(name);
    }
  }
  jobs.filter((job) => !cards.has(job.name)).forEach((job) => cards.set(job.name, cardFor(job, models)));
  const names = [...cards.keys()].sort().reverse();
  const wanted = names.map((name) => /** @type {HTMLElement} */ (cards.get(name)));
  if (wanted.length !== list.children.length || wanted.some((card, index) => card !== list.children[index])) {
    list.replaceChildren(...wanted);
  }
  if (!more || names[names.length - 1] === last) {
    older.hidden = !more;
  }
  older.dataset.before = names[names.length - 1];
  element('no-jobs', HTMLElement).hidden = names.length > 0;
}

/** @param {(message: string) => void} tell */
export function startJobsPanel(tell) {
  older.onclick = () => showJobs(older.dataset.before).catch((error) => tell(messageOf(error)));
}
