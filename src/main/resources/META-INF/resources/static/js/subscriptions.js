// The page of subscriptions: the dialog that makes or changes one, and the buttons on each.
import { request, showProblem } from './api.js';
import { dialog } from './dialogs.js';
import { toast } from './dom.js';
import { refresh } from './live.js';

const LISTS = ['to', 'structures', 'tags'];

/** @param {string | undefined} id */
const pathOf = id => `/api/v1/subscriptions/${encodeURIComponent(id ?? '')}`;

/** @param {string} selector */
const input = selector => /** @type {HTMLInputElement} */ (document.querySelector(selector));

/** @param {string} name */
const field = name => input(`#subscription [name=${name}]`);

const typeBoxes = () => [.../** @type {NodeListOf<HTMLInputElement>} */ (document.querySelectorAll('#subscription [name=types]'))];

function showFieldsOfKind() {
  const mail = field('kind').value === 'mail';
  for (const name of ['to', 'url']) {
    field(name).disabled = mail === (name === 'url');
    /** @type {HTMLElement} */ (field(name).closest('label')).hidden = field(name).disabled;
  }
}

/**
 * @param {HTMLFormElement} form
 * @param {DOMStringMap} opener has the id of the subscription to change, if it is not a new one
 */
async function prepare(form, { id }) {
  field('id').readOnly = field('kind').disabled = id !== undefined;
  Object.assign(field('url'), { required: id === undefined, placeholder: id === undefined ? 'https://' : 'Leave it empty to keep it' });
  showFieldsOfKind();
  if (id === undefined) return;
  try {
    const { body } = await request('GET', pathOf(id));
    for (const name of ['id', 'kind', 'digest']) field(name).value = body[name] ?? '';
    for (const name of LISTS) field(name).value = body[name]?.join(', ') ?? '';
    field('minSeverity').value = body.minSeverity === 'critical' ? 'critical' : '';
    for (const box of typeBoxes()) box.checked = body.types?.includes(box.value) ?? false;
    /** @type {HTMLDetailsElement} */ (form.querySelector('details')).open = 'types' in body;
    showFieldsOfKind();
  } catch (problem) {
    showProblem(form, problem);
  }
}

/**
 * @param {Record<string, string>} values
 * @param {DOMStringMap} opener
 */
async function save({ id, types: _, ...values }, opener) {
  /** @type {Record<string, any>} */
  const subscription = { kind: field('kind').value };
  for (const [name, text] of Object.entries(values)) {
    const value = LISTS.includes(name)
      ? text
          .split(',')
          .map(part => part.trim())
          .filter(Boolean)
      : text;
    if (value.length > 0) subscription[name] = value;
  }
  const types = typeBoxes().filter(box => box.checked);
  if (types.length > 0) subscription.types = types.map(box => box.value);
  if (opener.id !== undefined) subscription.paused = (await request('GET', pathOf(id))).body.paused;
  const { body } = await request('PUT', pathOf(id), subscription, { headers: opener.id === undefined ? { 'If-None-Match': '*' } : {} });
  input('#notes').textContent = `${id} is saved, but may miss alerts. ${body.notes.join(' ')}`;
  input('#notes').hidden = body.notes.length === 0;
  if (body.secret) {
    input('#secret strong').textContent = id;
    input('#secret code').textContent = body.secret;
    input('#secret').hidden = false;
  }
  return 'Saved. Send a test to see that it arrives.';
}

/** @param {DOMStringMap} button */
async function act({ does, id }) {
  if (does === 'test') {
    toast('Sending a test.');
    const { body } = await request('POST', `${pathOf(id)}/test`);
    return body.error ? `The test was not delivered. ${body.error}` : 'The test was delivered.';
  }
  const { body } = await request('GET', pathOf(id));
  await request('PUT', pathOf(id), { ...body, paused: does === 'pause' });
  return does === 'pause' ? 'Paused. Its messages are kept for 30 days.' : 'Resumed. What was held back is sent now.';
}

/** @param {HTMLElement} list */
export function start(list) {
  field('kind').addEventListener('change', showFieldsOfKind);
  dialog('subscription', save, prepare);
  dialog('remove-subscription', async (/** @type {unknown} */ _, /** @type {DOMStringMap} */ { id }) => {
    await request('DELETE', pathOf(id));
    return 'Removed.';
  });
  list.addEventListener('click', async event => {
    const button = /** @type {HTMLElement} */ (event.target).closest('button');
    if (!button?.dataset.does) return;
    toast(await act(button.dataset).catch(problem => problem.message));
    refresh();
  });
}
