// The form of one channel of a device, and the fields of a message from which a channel is begun.
import { Problem, request } from './api.js';
import { h } from './dom.js';
import { numberOf } from './numbers.js';

/** @typedef {Record<string, any>} Channel */

const MOST_FIELDS = 300;

/**
 * @param {Element} box
 * @param {string} name
 */
export const control = (box, name) => /** @type {HTMLInputElement & HTMLSelectElement} */ (box.querySelector(`[data-field=${name}]`));

/** @param {Element} box */
const controls = box => [.../** @type {NodeListOf<HTMLInputElement>} */ (box.querySelectorAll('[data-field]'))];

/**
 * Fills a menu. A value that is not among the choices is added, so that saving does not change it.
 * @param {HTMLSelectElement} menu
 * @param {string[]} choices
 * @param {string} value
 */
function offer(menu, choices, value) {
  menu.replaceChildren(...[...new Set([...choices, value])].map(choice => new Option(choice || 'Choose', choice, false, choice === value)));
}

/**
 * @param {Element} box
 * @param {string} [unit]
 */
function offerUnits(box, unit) {
  const units = JSON.parse(control(box, 'type').selectedOptions[0].dataset.units ?? '[]');
  offer(control(box, 'unit'), units, unit ?? units[0]);
  const depth = control(box, 'depthMm');
  depth.disabled = /** @type {HTMLElement} */ (depth.parentElement).hidden = control(box, 'type').value !== 'chloride';
}

/**
 * Offers the structures that match what was typed, and the members of the one that it names.
 * @param {Element} box
 * @param {string} member is kept, also where the structure has none of that id
 */
async function offerPlaces(box, member) {
  const typed = control(box, 'structure').value.trim();
  const { body: found } = await request('GET', `/suggestions?q=${encodeURIComponent(typed)}`);
  const exists = found.some((/** @type {{value: string}} */ one) => one.value === typed);
  const members = exists
    ? (await request('GET', `/api/v1/structures/${typed}`)).body.members.map((/** @type {{id: string}} */ one) => one.id)
    : [];
  if (typed !== control(box, 'structure').value.trim()) return;
  document
    .getElementById('structures')
    ?.replaceChildren(...found.map((/** @type {{value: string, label: string}} */ one) => new Option(one.label, one.value)));
  offer(control(box, 'member'), members, member || (members.length === 1 ? members[0] : ''));
  box.dispatchEvent(new Event('change', { bubbles: true }));
}

/** @param {Channel} channel */
export function channelBox(channel) {
  const template = /** @type {HTMLTemplateElement} */ (document.getElementById('channel'));
  const box = /** @type {HTMLFieldSetElement} */ (document.importNode(template.content, true).firstElementChild);
  for (const one of controls(box)) one.value = channel[one.dataset.field ?? ''] ?? one.value;
  offerUnits(box, channel.unit);
  offer(control(box, 'member'), [], channel.member ?? '');
  /** @type {HTMLDetailsElement} */ (box.querySelector('details')).open = ['from', 'to', 'min', 'max', 'records'].some(
    name => name in channel,
  );
  // If the service does not answer, the page's banner says so.
  const places = (/** @type {string} */ member) => offerPlaces(box, member).catch(() => {});
  control(box, 'type').addEventListener('change', () => offerUnits(box));
  control(box, 'structure').addEventListener('input', () => places(''));
  places(channel.member ?? '');
  return box;
}

/**
 * Reads a form as a channel, or throws a Problem.
 * @param {Element} box
 * @param {number} index
 */
export function channelOf(box, index) {
  /** @type {Channel} */
  const channel = {};
  for (const one of controls(box).filter(one => !one.disabled && one.value.trim() !== '')) {
    const name = one.dataset.field ?? '';
    const text = one.value.trim();
    channel[name] = 'number' in one.dataset ? numberOf(text) : text;
    if ('number' in one.dataset && !Number.isFinite(channel[name])) {
      throw new Problem(
        `channels[${index}].${name} must be a number such as 0.25, without a separator of thousands.`,
        `channels[${index}].${name}`,
      );
    }
  }
  return channel;
}

/**
 * Each value in a message's data, with the start of a channel that reads it. A list of objects is taken for buffered readings.
 * @param {any} data
 * @param {string} path
 * @param {Channel} within
 * @returns {{value: any, channel: Channel}[]}
 */
function valuesIn(data, path = '', within = {}) {
  if (data === null || typeof data !== 'object') return [{ value: data, channel: { ...within, field: path } }];
  const step = (/** @type {string} */ name) => `/${name.replaceAll('~', '~0').replaceAll('/', '~1')}`;
  const last = Array.isArray(data) && !within.records && data.at(-1);
  const time = last && typeof last === 'object' && Object.keys(last).find(name => /time|date|^ts?$/i.test(name));
  if (time) return valuesIn(last, '', { records: path, time: step(time) }).filter(({ channel }) => channel.field !== channel.time);
  return Object.entries(data).flatMap(([name, value]) => valuesIn(value, path + step(name), within));
}

/**
 * One button for each field of the message. Only a number can be chosen.
 * @param {{name?: string, data: any, units?: Record<string, string>}[]} samples
 * @param {(channel: Channel) => void} choose
 */
export function fieldButtons(samples, choose) {
  const buttons = new Map();
  for (const sample of samples) {
    for (const { value, channel } of valuesIn(sample.data, sample.name ? `/${sample.name}` : '')) {
      const name = channel.records ? `${channel.field} in ${channel.records}` : channel.field;
      const unit = sample.units?.[channel.field.slice(1)] ?? '';
      const button = h('button', h('code', name), h('span.strong', `${JSON.stringify(value).slice(0, 60)} ${unit}`));
      Object.assign(button, { type: 'button', disabled: typeof value !== 'number' }).dataset.pointer = channel.field;
      button.addEventListener('click', () => choose(['m', 'mm', 'um', 'in'].includes(unit) ? { ...channel, unit } : channel));
      buttons.set(name, button);
    }
  }
  return [...buttons.values()].slice(0, MOST_FIELDS);
}
