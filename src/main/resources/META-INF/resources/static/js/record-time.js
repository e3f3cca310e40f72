// The time of an event that is entered by hand. The form shows minutes or days, but the order of entry must not be lost.
import { request } from './api.js';

/** @typedef {{type: string, member: string, time: string, core?: string, retracted?: boolean}} Entered */

/** @param {Date} time */
export const inLocalMinutes = time => new Date(time.getTime() - time.getTimezoneOffset() * 60_000).toISOString().slice(0, 16);

/**
 * The member's newest events of one kind that count.
 * @param {string} member
 * @param {string} type
 * @returns {Promise<Entered[]>}
 */
async function stored(member, type) {
  const query = new URLSearchParams({ member, type, limit: '200' });
  const { body } = await request('GET', `/api/v1/structures/${document.body.dataset.structure}/events?${query}`);
  return body.items.filter((/** @type {Entered} */ event) => !event.retracted);
}

/**
 * The time to send for what the form shows.
 * @param {Entered} event its time is a local minute, or a day for a core
 * @param {Date} now stands for a minute that was left as offered, and for today
 * @param {boolean} asOffered
 */
export async function timeOf({ type, member, time, core }, now, asOffered) {
  if (type === 'chloride') {
    // The slices of one core share their time, whenever each is entered.
    const slice = (await stored(member, type)).find(one => one.core === core && inLocalMinutes(new Date(one.time)).startsWith(time));
    if (slice) return slice.time;
    return inLocalMinutes(now).startsWith(time) ? now.toISOString() : time;
  }
  const wanted = asOffered ? now : new Date(time);
  const repair =
    type !== 'repair' && (await stored(member, 'repair')).find(one => inLocalMinutes(new Date(one.time)) === inLocalMinutes(wanted));
  // What is entered after a repair of the same minute counts as coming after it.
  return new Date(Math.max(wanted.getTime(), repair ? Date.parse(repair.time) + 1 : Number.NEGATIVE_INFINITY)).toISOString();
}
