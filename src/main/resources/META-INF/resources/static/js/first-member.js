// Adds a structure's first member, from the dialog that records its first reading.
import { Problem, request } from './api.js';

/**
 * A name such as "Edge girder" as the id edge-girder. An id stays as it is.
 * @param {string} name
 */
export function memberId(name) {
  if (/^[A-Za-z0-9][\w.-]*$/.test(name)) return name;
  const words = name
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .match(/[a-z0-9]+/g);
  if (!words) throw new Problem('Give the member a name with some letters from a to z, or digits.', 'member');
  return words.join('-');
}

/**
 * Offers the name of a member for which readings are parked already.
 * @param {HTMLInputElement} field
 */
export async function offerWaitingMember(field) {
  const { body } = await request('GET', `/api/v1/parked-events?structure=${document.body.dataset.structure}`);
  const names = [...new Set(body.items.map((/** @type {{member?: string}} */ event) => event.member).filter(Boolean))];
  const textContent = `Readings are waiting for these members, and count only under the same name: ${names.join(', ')}.`;
  Object.assign(document.getElementById('record-waiting') ?? {}, { hidden: names.length === 0, textContent });
  field.value ||= names[0] ?? '';
}

/**
 * Does nothing if somebody has added this member meanwhile.
 * @param {string} id
 * @param {string} kind
 * @param {string} exposure
 */
export async function addTypicalMember(id, kind, exposure) {
  const path = `/api/v1/structures/${document.body.dataset.structure}`;
  const { body: definition, etag } = await request('GET', path);
  if (definition.members.some((/** @type {{id: string}} */ member) => member.id === id)) return;
  definition.members.push({ id, kind, typical: true, ...(exposure && { exposure: { class: exposure } }) });
  await request('PUT', path, definition, { headers: { 'If-Match': etag } });
}
