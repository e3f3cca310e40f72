// The earlier imports, with their refused rows and their withdrawal.
import { request } from './api.js';
import { dialog } from './dialogs.js';
import { h, table } from './dom.js';
import * as formats from './formats.js';

/** @typedef {Record<string, any>} Import */

const ROUTE = '/api/v1/imports';

/** @param {string} id */
const part = id => /** @type {HTMLElement} */ (document.getElementById(id));

/** @param {Import} item */
const nameOf = item => item.name ?? item.importId;

/** @param {number} count */
const events = count => `${formats.count(count)} event${count === 1 ? '' : 's'}`;

/**
 * @param {string} text
 * @param {() => unknown} action
 */
function button(text, action) {
  const onclick = () => Promise.resolve(action()).catch(problem => part('report').append(h('p.notice', problem.message)));
  return Object.assign(h('button.small', text), { type: 'button', onclick });
}

/**
 * @param {Import} item
 * @param {string} text
 */
function withdrawButton(item, text = 'Withdraw') {
  const opener = Object.assign(h('button.small', text), { type: 'button' });
  Object.assign(opener.dataset, { opens: 'withdraw', id: item.importId, subject: nameOf(item) });
  return opener;
}

/** @param {...(Node | Node[] | false)} parts */
function show(...parts) {
  part('report').replaceChildren(h('section.card.subscription', ...parts));
  part('report').scrollIntoView();
}

/** @param {Import} item */
async function showRefusals(item) {
  const path = `${ROUTE}/${item.importId}/refusals`;
  const { items } = (await request('GET', path)).body;
  const dismiss = async () => {
    await request('DELETE', path);
    part('report').replaceChildren();
    await listImports();
  };
  show(
    h('h2', `Refused rows of ${nameOf(item)}`),
    h('p.quiet', 'They do not count. Mend them in the file, and import it again: the other rows count only once.'),
    table(
      ['Row', 'Why'],
      items.map((/** @type {Import} */ row) => [row.row, row.message]),
    ),
    document.body.dataset.role !== 'viewer' && h('div.actions', button('Dismiss them', dismiss)),
  );
}

/** @param {string} id */
async function withdraw(id) {
  const { body } = await request('DELETE', `${ROUTE}/${id}`);
  const named = await Promise.all(body.sharedWith.slice(0, 10).map((/** @type {string} */ other) => request('GET', `${ROUTE}/${other}`)));
  const others = named.map(answer => answer.body).filter(other => other.state === 'complete');
  const rest = body.accepted + body.parked + body.duplicates - body.removed - body.shared;
  const when = (/** @type {Import} */ other) => `${nameOf(other)}, of ${formats.time(new Date(other.importedAt))}`;
  show(
    h('h2', `${nameOf(body)} is withdrawn`),
    h('p', `Removed: ${events(body.removed)}.`),
    body.shared > 0 && h('p.notice', `Still counting: ${events(body.shared)}, which another import has supplied too.`),
    others.map(other => h('div.actions', h('span', when(other)), withdrawButton(other, 'Withdraw that too'))),
    rest > 0 &&
      h(
        'p.notice',
        `Not removed: ${events(rest)}, which stood twice in the file or were also sent directly. Those sent directly count until they are retracted.`,
      ),
  );
  await listImports();
  return body.shared + rest > 0 ? 'The import is withdrawn, but some of its events may still count.' : 'The import is withdrawn.';
}

/** @param {Import} item */
function cellsOf(item) {
  const complete = item.state === 'complete';
  return [
    formats.time(new Date(item.importedAt)) + (item.importedBy ? `, by ${item.importedBy}` : ''),
    nameOf(item),
    formats.count(item.accepted),
    formats.count(item.parked),
    formats.count(item.rejectedCount),
    formats.words(item.state),
    h(
      'div.actions',
      item.refusalsKept && button('Refused rows', () => showRefusals(item)),
      complete && Object.assign(withdrawButton(item), { id: `withdraw-${item.importId}` }),
    ),
  ];
}

/**
 * @param {string} cursor
 * @param {Import[]} earlier
 */
export async function listImports(cursor = '', earlier = []) {
  try {
    const { body } = await request('GET', `${ROUTE}?limit=20&cursor=${cursor}`);
    const items = [...earlier, ...body.items];
    const card = h(
      'section.card.flush',
      h('header', h('h2', 'Earlier imports')),
      table(['When', 'File', 'New', 'Parked', 'Refused', 'State', ''], items.map(cellsOf)),
      body.next &&
        h(
          'p.pager',
          button('Show more', () => listImports(body.next, items)),
        ),
    );
    part('imports').replaceChildren(items.length === 0 ? '' : card);
  } catch (problem) {
    part('imports').replaceChildren(h('p.notice', `Earlier imports cannot be listed. ${/** @type {Error} */ (problem).message}`));
  }
}

export function wireImports() {
  dialog('withdraw', (/** @type {unknown} */ _, /** @type {{id: string}} */ { id }) => withdraw(id), undefined);
  listImports();
}
