// The plans that the service keeps: their list, a plan's name and age, and the comparison of two.
import { onSubmit, request } from './api.js';
import { h, toast } from './dom.js';
import * as formats from './formats.js';
import { link, money, some, table, work } from './plan-tables.js';
import { ask } from './question.js';

/** @typedef {Record<string, any>} Kept */

export const PLANS = '/api/v1/plans';

/** @param {string} selector */
const find = selector => /** @type {HTMLInputElement} */ (document.querySelector(selector));

/** @param {Kept} plan */
const made = plan => formats.time(new Date(plan.madeAt)) + (plan.madeBy ? `, by ${plan.madeBy}` : '');

/** @param {Kept} plan */
const title = plan => plan.name ?? `Unsaved plan of ${formats.time(new Date(plan.madeAt))}`;

/** @type {string | undefined} */
let shownId;

/**
 * Shows the plan's name and date, and what has changed since it was made.
 * @param {string | undefined} id
 */
export async function describe(id) {
  if (id !== shownId) find('#plan-comparison').replaceChildren();
  const isOther = id !== shownId;
  shownId = id;
  if (isOther) listPlans();
  const plan =
    id &&
    (await request('GET', `${PLANS}/${id}`).then(
      answer => answer.body,
      () => null,
    ));
  if (id !== shownId) return;
  find('#plan-about').hidden = !plan;
  if (!plan) return;
  find('#plan-about h2').textContent = plan.name ?? 'This plan is not saved';
  find('#plan-about .quiet').textContent = `Made on ${made(plan)}.`;
  const urgent = plan.changed.filter((/** @type {Kept} */ one) => one.change !== 'changed' || one.action !== one.actionThen);
  const action = (/** @type {string | undefined} */ name) => (name ? formats.words(name).toLowerCase() : 'no action');
  const named = (/** @type {Kept} */ one) =>
    `${one.name} (${one.change === 'changed' ? `from ${action(one.actionThen)} to ${action(one.action)}` : one.change})`;
  Object.assign(find('#plan-about .notice'), {
    hidden: urgent.length === 0,
    textContent: `This plan is out of date, so make it again. These have changed since: ${some(urgent.map(named))}.`,
  });
  const quiet = plan.changed.filter((/** @type {Kept} */ one) => !urgent.includes(one)).map((/** @type {Kept} */ one) => one.name);
  if (quiet.length > 0)
    find('#plan-about .quiet').append(` These have other readings or definitions since, but the same action: ${some(quiet)}.`);
}

/** @type {[string, (summary: Kept) => string][]} */
const FIGURES = [
  ['Budgets', ({ request: asked }) => `From ${asked.firstYear}: ${asked.budgets.map(money).join('; ')} ${asked.currency ?? ''}`],
  ['Discount rate', ({ request: asked }) => `${formats.plain(100 * asked.discountRate, 6)}%`],
  [
    'Prices and losses',
    ({ request: asked }) =>
      Object.entries({ ...asked.costs, ...asked.yearlyLoss })
        .sort()
        .map(([name, sum]) => `${formats.words(name)} ${money(sum)}`)
        .join('; '),
  ],
  [
    'Calls for repair',
    ({ request: asked }) => (asked.deferRepairs ? 'Only if they pay' : `Years to answer them: ${asked.repairWithinYears ?? 3}`),
  ],
  ['Structures', summary => formats.count(summary.structures) + (summary.request.tag ? `, tagged ${summary.request.tag}` : '')],
  ['Projects', summary => `${formats.count(summary.projects)}, for ${money(summary.spent)}`],
  ['Backlog', summary => `${formats.count(summary.backlog)}, for ${money(summary.backlogCost)}`],
  ['Least yearly budget', summary => money(summary.leastBudget)],
  ['Expected cost', summary => money(summary.expectedCost.plan)],
];

/** @param {string} otherId */
async function compare(otherId) {
  const { first, second, differences, same } = (await request('GET', `${PLANS}/${shownId}/comparison/${otherId}`)).body;
  const project = (/** @type {any} */ one) => (one ? [h('div', `${one.year}, for ${money(one.cost)}`), ...work(one)] : 'No project');
  const figures = FIGURES.map(([label, figure]) => [label, figure(first.summary), figure(second.summary)]);
  const projects = differences.map((/** @type {any} */ one) => [link(one), project(one.first), project(one.second)]);
  find('#plan-comparison').replaceChildren(
    h(
      'section.card.flush',
      h(
        'header',
        h('h2', 'Two plans compared'),
        h('p.quiet', `Projects that differ: ${formats.count(differences.length)}. The same in both: ${formats.count(same)}.`),
      ),
      table(
        'table.listed',
        ['', title(first), title(second)],
        [['Plan', title(first), title(second)], ['Made on', made(first), made(second)], ...figures, ...projects],
      ),
    ),
  );
  find('#plan-comparison').scrollIntoView();
}

/** @param {Kept} plan */
async function remove(plan) {
  if (!(await ask(`Delete “${title(plan)}”? That cannot be undone.`, 'Delete it'))) return;
  await request('DELETE', `${PLANS}/${plan.id}`);
  find('#plan-comparison').replaceChildren();
  if (plan.id === shownId) location.assign('/plan');
  else await listPlans();
}

/** @param {Kept} plan */
function rowOf(plan) {
  const button = (/** @type {string} */ text, /** @type {() => Promise<void>} */ action) =>
    Object.assign(h('button.small', text), {
      type: 'button',
      value: text.toLowerCase(),
      onclick: () => action().catch(problem => toast(problem.message)),
    });
  return [
    Object.assign(h('a', title(plan)), { href: `/plan?plan=${plan.id}`, ariaCurrent: plan.id === shownId ? 'true' : null }),
    made(plan),
    money(plan.summary.spent),
    money(plan.summary.backlogCost),
    h(
      'div.actions',
      Boolean(shownId) && plan.id !== shownId && button('Compare', () => compare(plan.id)),
      document.body.dataset.role === 'engineer' && button('Delete', () => remove(plan)),
    ),
  ];
}

export async function listPlans() {
  try {
    const { items } = (await request('GET', `${PLANS}?limit=1000`)).body;
    const card = h(
      'section.card.flush',
      h('header', h('h2', 'Saved and recent plans')),
      table('table.listed', ['Plan', 'Made on', '#Spent', '#Backlog', ''], items.map(rowOf)),
    );
    find('#plan-list').replaceChildren(items.length === 0 ? '' : card);
  } catch (problem) {
    find('#plan-list').replaceChildren(h('p.notice', `The saved plans cannot be listed. ${/** @type {Error} */ (problem).message}`));
  }
}

export function wireKeptPlans() {
  const form = document.getElementById('plan-name');
  if (form) {
    onSubmit(form, async (/** @type {{name: string}} */ { name }) => {
      await request('PUT', `${PLANS}/${shownId}`, { name });
      history.replaceState(null, '', `?plan=${shownId}`);
      /** @type {HTMLFormElement} */ (form).reset();
      await Promise.all([describe(shownId), listPlans()]);
    });
  }
  // Live readings change all the time, and the check reads the whole stock.
  let notBefore = 0;
  document.addEventListener('changed', () => {
    if (!shownId || performance.now() < notBefore) return;
    notBefore = performance.now() + 30_000;
    describe(shownId);
  });
  addEventListener('pageshow', event => event.persisted && describe(shownId));
}
