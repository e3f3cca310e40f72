// The list of devices: the dialogs of sources, and the import of a table.
import { request, showProblem } from './api.js';
import { dialog } from './dialogs.js';
import { h } from './dom.js';
import { refresh } from './live.js';

const POINTERS = ['device', 'time', 'counter', 'data'];

/** @param {string | undefined} id */
const pathOf = id => `/api/v1/sources/${encodeURIComponent(id ?? '')}`;

/** @param {string} selector */
const input = selector => /** @type {HTMLInputElement} */ (document.querySelector(selector));

/** @param {string} name */
const field = name => input(`#source [name=${name}]`);

function showFieldsOfFormat() {
  for (const label of /** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll('#source [data-for]'))) {
    label.hidden = !label.dataset.for?.split(' ').includes(field('format').value);
    /** @type {HTMLInputElement} */ (label.querySelector('input')).disabled = label.hidden;
  }
}

/**
 * @param {HTMLFormElement} form
 * @param {DOMStringMap} opener has the id of the source to change, if it is not a new one
 */
async function prepare(form, { id }) {
  field('id').readOnly = id !== undefined;
  showFieldsOfFormat();
  if (id === undefined) return;
  try {
    const { body } = await request('GET', pathOf(id));
    for (const name of ['id', 'format', 'timeZone', ...POINTERS]) field(name).value = body[name] ?? '';
    field('tag').value = body.device ?? '';
    field('archive').checked = body.checkClock === false;
    showFieldsOfFormat();
  } catch (problem) {
    showProblem(form, problem);
  }
}

/** @param {{id: string, token?: string}} source */
function showToken({ id, token }) {
  if (!token) return;
  input('#token strong').textContent = id;
  input('#token code').textContent = `Authorization: Bearer ${token}`;
  input('#token').hidden = false;
  setTimeout(() => input('#token').focus(), 100);
}

/**
 * @param {Record<string, string>} values
 * @param {DOMStringMap} opener
 */
async function save({ id, archive, tag, ...values }, opener) {
  const stored = opener.id === undefined ? {} : (await request('GET', pathOf(id))).body;
  // The form does not show every pointer that the API can set, so those stay while the format does.
  const source = { ...(stored.format === values.format ? stored : {}), ...values, checkClock: archive ? false : '' };
  if (tag !== undefined) source.device = tag;
  const given = Object.fromEntries(Object.entries(source).filter(([, value]) => value !== ''));
  showToken((await request('PUT', pathOf(id), given, { headers: opener.id === undefined ? { 'If-None-Match': '*' } : {} })).body);
  return 'Saved.';
}

/** @param {{file: File, decimal: string}} values */
async function importTable({ file, decimal }) {
  const { body } = await request('POST', `/api/v1/device-imports${decimal ? `?decimal=${decimal}` : ''}`, file);
  const summary = `Devices: ${body.created} new, ${body.changed} changed, ${body.unchanged} unchanged, ${body.refused} refused.`;
  const rows = body.rejected.map(
    (/** @type {{row: number, device: string, message: string}} */ one) => `Row ${one.row}, ${one.device}: ${one.message}`,
  );
  input('#import-report').replaceChildren(...[summary, ...rows, ...body.notes].map(text => h('p', text)));
  input('#import-report').hidden = false;
  return summary;
}

export function start() {
  field('format').addEventListener('change', showFieldsOfFormat);
  dialog('source', save, prepare);
  dialog('import-devices', importTable);
  dialog('renew-token', async (/** @type {unknown} */ _, /** @type {DOMStringMap} */ { id }) => {
    showToken((await request('POST', `${pathOf(id)}/token`)).body);
    return 'Renewed.';
  });
  dialog('remove-source', async (/** @type {unknown} */ _, /** @type {DOMStringMap} */ { id }) => {
    await request('DELETE', pathOf(id));
    return 'Removed.';
  });
  // A message that gives no reading changes no assessment, so the page's change token misses it.
  setInterval(() => document.hidden || refresh(), 4000);
}
