// The page of one device: its channels, the readings that they would make, and its outdated readings.
import { onSubmit, request, showProblem } from './api.js';
import { channelBox, channelOf, control, fieldButtons } from './channel-form.js';
import { dialog } from './dialogs.js';
import { h } from './dom.js';
import * as formats from './formats.js';
import { refresh } from './live.js';

/** @typedef {import('./channel-form.js').Channel} Channel */

const NOTES = 'device-notes';

/** @param {string} selector */
const find = selector => /** @type {HTMLInputElement} */ (document.querySelector(selector));

const isEngineer = document.body.dataset.role === 'engineer';
const boxes = () => [...document.querySelectorAll('#channels .channel')];
const deviceId = () => find('#device').dataset.id ?? find('[name=id]').value.trim();
const path = () => `/api/v1/devices/${encodeURIComponent(deviceId())}`;
const definition = () => ({ source: find('[name=source]').value, channels: boxes().map(channelOf) });

/** @param {number} count */
const readings = count => `${formats.count(count)} reading${count === 1 ? '' : 's'}`;

/**
 * Says a problem with the form's labels, and finds the control at fault.
 * @param {any} problem
 */
function inWords(problem) {
  const [whole, index, name] = /^channels\[(\d+)]\.(\w+)$/.exec(problem.field ?? '') ?? [];
  const atFault = whole && boxes()[Number(index)] && control(boxes()[Number(index)], name);
  if (!atFault) return { problem };
  const label = atFault.parentElement?.firstChild?.textContent?.trim();
  return { atFault, problem: { message: problem.message.replace(whole, `In channel ${Number(index) + 1}, "${label}"`) } };
}

let previews = 0;

async function preview() {
  const turn = ++previews;
  const show = (/** @type {Node[]} */ ...parts) => turn === previews && find('#preview').replaceChildren(...parts);
  if (!isEngineer || boxes().length === 0) return show();
  if (find('#device').querySelector(':invalid'))
    return show(h('p.quiet', 'The resulting reading appears here once the channel has its structure and member.'));
  try {
    const { body } = await request('POST', `${path()}/preview`, definition());
    const lines = body.readings.map((/** @type {Record<string, any>} */ one) =>
      h(
        'p',
        `${one.field} = ${one.raw} gives `,
        h('strong', `${formats.plain(one.value, 6)} ${one.unit}`),
        `, ${formats.words(one.type).toLowerCase()} of ${one.structure}, ${one.member}, on ${formats.time(new Date(one.time))}.`,
      ),
    );
    show(h('h2', 'The resulting reading'), ...lines, ...body.notes.map((/** @type {string} */ note) => h('p.notice', note)));
  } catch (problem) {
    show(h('p.notice', inWords(problem).problem.message));
  }
}

/** @param {Channel} channel */
function add(channel) {
  const box = channelBox(channel);
  find('#channels').append(box);
  return box;
}

/**
 * A further channel starts on the structure of the one before.
 * @param {Channel} channel
 */
function begin(channel) {
  const before = boxes().at(-1);
  const box = add({ structure: before && control(before, 'structure').value, ...channel });
  control(box, channel.field ? 'structure' : 'field').focus();
  preview();
  return box;
}

/** @param {Event} event */
function actOnChannel(event) {
  const { does } = /** @type {HTMLElement} */ (event.target).dataset;
  const box = /** @type {HTMLElement} */ (event.target).closest('.channel');
  if (!box || !does) return;
  if (does === 'remove') {
    box.remove();
    preview();
    return;
  }
  // The channel that starts latest takes a reading, so the old one keeps those from before the move.
  const { member: _, to: __, ...kept } = channelOf(box, boxes().indexOf(box));
  const moved = begin({ ...kept, from: `${new Date().toISOString().slice(0, 19)}Z` });
  const number = boxes().indexOf(box) + 1;
  moved
    .querySelector('legend')
    ?.after(
      h(
        'p.notice',
        `Choose the new member. This channel takes over from now on, and channel ${number} keeps the earlier readings. The preview shows the last message, from before the move.`,
      ),
    );
}

async function showOutdated() {
  const { body } = await request('GET', `${path()}/outdated-readings`);
  const cards = body.items.map((/** @type {Record<string, any>} */ { id, channel, from, to, readings: count, readable }) => {
    const button = Object.assign(h('button', 'Withdraw them'), { type: 'button', id: `withdraw-${id}` });
    Object.assign(button.dataset, { opens: 'withdraw', id, subject: readings(count), readable, count });
    return h(
      'section.card.subscription',
      h('h2', `${readings(count)} from an earlier channel`),
      h(
        'p',
        `From ${formats.time(new Date(from))} to ${formats.time(new Date(to))}, ${channel.field} was read as ${formats.words(channel.type).toLowerCase()} of ${channel.structure}, ${channel.member}: (value − ${channel.baseline}) × ${channel.scale} ${channel.unit}. These readings still count.`,
      ),
      h('p.quiet', 'If that channel was wrong, withdraw them. If it was right at the time, as before a move, leave them.'),
      isEngineer && h('div.actions', button),
    );
  });
  find('#outdated').replaceChildren(...cards);
}

/**
 * @param {HTMLFormElement} _
 * @param {DOMStringMap} opener
 */
function prepareWithdrawal(_, { readable, count }) {
  find('[name=readAgain]').disabled = readable === '0';
  find('[name=readAgain]').checked = readable !== '0';
  find('#read-again').textContent =
    readable === '0'
      ? 'Read the raw values again. That is not possible, since no present channel takes them.'
      : `Read the raw values again with the present channels. That gives ${readings(Number(readable))} in place of ${formats.count(Number(count))}.`;
}

/**
 * @param {{readAgain?: string}} values
 * @param {DOMStringMap} opener
 */
async function withdraw({ readAgain }, { id }) {
  const { body } = await request('POST', `${path()}/withdrawal`, { id, readAgain: Boolean(readAgain) });
  await showOutdated();
  const done = `Withdrawn: ${readings(body.withdrawn)}. Read again: ${formats.count(body.readAgain)}.`;
  showNotes([
    done,
    ...(body.kept ? [`${readings(body.kept)} cannot be withdrawn, because the retention setting has merged them into their months.`] : []),
  ]);
  return done;
}

/** @param {string[]} notes */
function showNotes(notes) {
  find('#notes').replaceChildren(...notes.map(note => h('p', note)));
  find('#notes').hidden = notes.length === 0;
}

/** @param {boolean} known */
async function save(known) {
  try {
    const { body } = await request('PUT', path(), definition(), { headers: known ? {} : { 'If-None-Match': '*' } });
    const notes = body.notes.map((/** @type {string} */ note) => note.replace(/ on the device's page, or see .*/, ' below.'));
    sessionStorage.setItem(NOTES, JSON.stringify(notes.includes('Nothing has changed.') ? notes : ['Saved.', ...notes]));
    history.scrollRestoration = 'manual';
    location.assign(`/device?id=${encodeURIComponent(body.id)}`);
  } catch (failure) {
    const { problem, atFault } = inWords(failure);
    atFault?.closest('details')?.setAttribute('open', '');
    atFault?.focus();
    throw problem;
  }
}

/** @param {HTMLFormElement} form */
export async function start(form) {
  const query = `?source=${encodeURIComponent(form.dataset.source ?? '')}`;
  let known = false;
  showNotes(JSON.parse(sessionStorage.getItem(NOTES) ?? '[]'));
  sessionStorage.removeItem(NOTES);
  dialog('withdraw', withdraw, prepareWithdrawal);
  dialog('remove-device', async () => {
    await request('DELETE', path() + query);
    location.assign('/devices');
  });
  if (form.dataset.id) {
    try {
      const { body } = await request('GET', path() + query);
      known = body.known;
      find('#message').hidden = !body.lastMessage;
      find('.message-fields').replaceChildren(...fieldButtons(body.lastMessage?.samples ?? [], begin));
      for (const channel of body.channels) add(channel).querySelector('[data-does=move]')?.removeAttribute('hidden');
      if (known) showOutdated();
      setInterval(() => document.hidden || refresh(), 4000);
    } catch (problem) {
      // Saving now would replace its channels with none.
      showProblem(form, problem);
      form.addEventListener('submit', event => event.preventDefault());
      return;
    }
  }
  onSubmit(form, () => save(known));
  find('#add-channel').addEventListener('click', () => begin({}));
  form.addEventListener('click', actOnChannel);
  let pause = 0;
  for (const type of ['input', 'change']) {
    form.addEventListener(type, () => {
      clearTimeout(pause);
      pause = setTimeout(preview, 250);
    });
  }
  if (!isEngineer) for (const one of form.elements) one.setAttribute('disabled', '');
}
