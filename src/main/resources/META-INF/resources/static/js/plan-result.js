// Shows a work plan: its costs, its projects, what it does to the stock, the same for other budgets, and the inspections.
import { chart, COLOURS, DASHED } from './chart.js';
import { h } from './dom.js';
import * as formats from './formats.js';

const MOST_ROWS = 200;
const MOST_INSPECTIONS = 20;
const MOST_NAMES = 12;
const pastLimit = state => `Members past the ${state === 'cracking' ? 'crack' : state} limit`;

const money = sum => sum.toLocaleString('en-US', { maximumFractionDigits: Math.abs(sum) < 100 ? 4 : 0 });
const short = sum => sum.toLocaleString('en-US', { notation: 'compact', maximumSignificantDigits: 3 });
const total = (items, field) => items.reduce((sum, item) => sum + item[field], 0);
const counted = (count, noun) => `${formats.count(count)} ${noun}${count === 1 ? '' : 's'}`;
const some = names => names.slice(0, MOST_NAMES).join(', ') + (names.length > MOST_NAMES ? ` and ${formats.count(names.length - MOST_NAMES)} more` : '');
const link = ({ structure, name }) => Object.assign(h('a', name), { href: `/structures/${encodeURIComponent(structure)}` });
const budgetName = ({ factor = 1 }) => (factor < 1 ? 'A quarter less' : factor > 1 ? 'A quarter more' : 'Your budgets');

export function present(output, plan) {
  const unit = plan.currency ? ` (${plan.currency})` : '';
  output.replaceChildren(...[
    summary(plan),
    plan.unfunded.length > 0 && unfunded(plan.unfunded, unit),
    ...plan.warnings.map(warning => h('p.notice', warning.message)),
    h('h2', 'Projects'),
    ...projects(plan, unit),
    h('h2', 'Spending, and the expected state of the stock'),
  ].filter(Boolean));
  charts(output, plan, unit);
  output.append(h('h2', 'With a quarter less, or a quarter more'), comparison(plan, unit));
  for (const other of plan.otherBudgets) {
    output.append(h('h2', budgetName(other)), h('p.key', changes(plan, other)));
    charts(output, other, unit);
    output.append(h('details.screen', h('summary', `Projects with ${budgetName(other).toLowerCase()}`), projects(other, unit)));
  }
  output.append(h('h2', 'The inspections that are worth most'), inspections(plan.inspections, unit), assumptions(plan.request, unit));
}

/** A table. A heading that starts with # is that of a column of sums. */
function table(kind, headings, rows) {
  const cell = (tag, column, content) => h(headings[column].startsWith('#') ? `${tag}.sum` : `${tag}.breaks`, content);
  return h('div.scrolls', h(kind,
    h('thead', h('tr', headings.map((text, column) => Object.assign(cell('th', column, text.replace(/^#/, '')), { scope: 'col' })))),
    h('tbody', rows.map(cells => h('tr', cells.map((content, column) => cell('td', column, content)))))));
}

/** The first rows of a list, and a note on the rest. */
const listed = (kind, headings, items, row, most = MOST_ROWS) => [
  table(kind, headings, items.slice(0, most).map(row)),
  items.length > most && h('p.quiet', `The spreadsheet has all ${formats.count(items.length)}.`),
];

function summary({ request, currency = '', structures, projects: all, years, expectedCost, gap }) {
  const figure = (label, sum) => h('div', h('dt', label), h('dd', money(sum), ' ', h('span.unit', currency)));
  const span = years.length > 1 ? `${years[0].year} to ${years.at(-1).year}` : years[0].year;
  const closeness = gap === 0 ? 'No other choice among the projects considered is better.' : `Its benefit is proven to be within ${Math.ceil(gap * 1e4) / 100}% of the best choice among the projects considered.`;
  return h('section.card.flush',
    h('header', h('h2', `${counted(all.length, 'project')} for ${span}`),
      h('p.quiet', `Among ${counted(structures, 'structure')}${request.tag ? ` tagged ${request.tag}` : ''}.`)),
    h('dl.tally.large',
      figure('Expected cost with the plan', expectedCost.plan), figure('Repairing the worst first', expectedCost.worstFirst),
      figure('Doing nothing', expectedCost.doNothing), figure(`Spent, of ${money(total(years, 'budget'))}`, total(years, 'spent'))),
    h('p.quiet', `An expected cost is the losses of 50 years plus the spending, discounted to ${request.firstYear}. ${closeness}`));
}

const unfunded = (items, unit) => h('section.card.flush.unfunded',
  h('header', h('h2', `Unfunded: ${counted(items.length, 'structure')} that ${items.length === 1 ? 'needs' : 'need'} action now`)),
  listed('table.listed', ['Structure', `#Needs${unit}`, 'Why'], items, one => [link(one), one.cost == null ? '–' : money(one.cost), one.reason]));

function work({ work: items }) {
  const methods = [...new Set(items.map(item => item.method))];
  return methods.map(method => h('div', h('span.strong', formats.words(method)), ' ', some(items.filter(item => item.method === method).map(item => item.member))));
}

function projects({ projects: all, years }, unit) {
  if (all.length === 0) return [h('p.card', 'No work is planned.')];
  return years.map(({ year, budget, spent }) => {
    const items = all.filter(project => project.year === year);
    return h('section.card.flush',
      h('header', h('h3', String(year)), h('p.quiet', `${counted(items.length, 'project')}, for ${money(spent)} of ${money(budget)}`)),
      items.length > 0 && listed('table.listed.projects', ['Structure', 'Work', `#Cost${unit}`, `#Benefit${unit}`, 'Why'], items, project => [
        [link(project), project.required && h('div', h('span.status.critical', 'Required for safety'))],
        work(project), money(project.cost), money(project.benefit), project.reason ?? '']));
  });
}

/** A chart is drawn to the width of its figure, so all of them are put on the page first. */
function charts(output, { years, outlook }, unit) {
  const states = Object.keys(outlook[0].withPlan).filter(state => state !== 'shear' || outlook.some(year => year.withoutPlan.shear > 0));
  const titles = ['Spending', ...states.map(pastLimit)];
  const row = output.appendChild(h('div.charts', titles.map(title => h('section.card.plot', h('header', h('h3', title)), h('figure')))));
  const draw = (index, rows, y, lines) => {
    const series = lines.map(([label, colour, dash, value]) => ({ label, colour, dash, points: rows.map(one => [one.year, value(one)]) }));
    const highest = Math.max(...series.flatMap(one => one.points.map(point => point[1])));
    const margin = rows.length === 1 ? 1 : 0;
    chart(row.children[index].lastChild, {
      title: titles[index],
      x: { label: 'Year', min: rows[0].year - margin, max: rows.at(-1).year + margin, format: String, tick: year => (Number.isInteger(year) ? String(year) : '') },
      y: { min: 0, max: 1.1 * highest || 1, ...y },
      series,
    });
  };
  draw(0, years, { label: `Sum${unit}`, format: money, tick: short }, [
    ['Budget', COLOURS.assumed, [2, 3], year => year.budget],
    ['Worst first', COLOURS.other, DASHED, year => year.spentWorstFirst],
    ['The plan', COLOURS.main, undefined, year => year.spent]]);
  states.forEach((limit, i) => draw(i + 1, outlook, { label: 'Expected number', format: count => count.toFixed(1), tick: short }, [
    ['Doing nothing', COLOURS.assumed, [2, 3], year => year.withoutPlan[limit]],
    ['Worst first', COLOURS.other, DASHED, year => year.withWorstFirst[limit]],
    ['The plan', COLOURS.main, undefined, year => year.withPlan[limit]]]));
}

function comparison(plan, unit) {
  const all = [plan.otherBudgets[0], plan, plan.otherBudgets[1]];
  const row = (label, cell) => [label, ...all.map(cell)];
  const signed = sum => (sum > 0 ? `+${money(sum)}` : money(sum));
  return h('section.card.flush.comparison', table('table', ['', ...all.map(one => `#${budgetName(one)}`)], [
    row(`Budgets${unit}`, one => money(total(one.years, 'budget'))),
    row(`Spent${unit}`, one => money(total(one.years, 'spent'))),
    row('Projects', one => formats.count(one.projects.length)),
    row('Unfunded, though they need action now', one => formats.count(one.unfunded.length)),
    row(`Expected cost with the plan${unit}`, one => money(one.expectedCost.plan)),
    row('Change from your budgets', one => (one === plan ? '' : signed(one.expectedCost.plan - plan.expectedCost.plan))),
    row(`Expected cost, repairing the worst first${unit}`, one => money(one.expectedCost.worstFirst)),
  ]));
}

/** In sentences, the structures that lose or gain their project with another budget. */
function changes(plan, other) {
  const only = (items, others) => {
    const ids = new Set(others.map(one => one.structure));
    return items.filter(one => !ids.has(one.structure)).map(one => one.name);
  };
  return [
    ['Left unsafe', only(other.unfunded, plan.unfunded)],
    ['Without a project', only(plan.projects, other.projects)],
    ['Newly with a project', only(other.projects, plan.projects)],
  ].filter(([, names]) => names.length > 0).map(([label, names]) => `${label}: ${some(names)}.`).join(' ') || 'The same structures get a project.';
}

const inspections = (items, unit) => (items.length === 0
  ? h('p.card', 'No finding would change what is best to do.')
  : h('section.card.flush', listed('table.listed', ['Structure', `#Worth at most${unit}`, 'Why'], items, one => [link(one), money(one.worth), one.reason], MOST_INSPECTIONS)));

function assumptions({ costs, yearlyLoss, discountRate }, unit) {
  const sums = entries => Object.entries(entries).map(([name, sum]) => `${formats.words(name).toLowerCase()} ${money(sum)}`).join('; ');
  return h('section.card', h('h2', 'What this assumes'), h('ul.why.facts', [
    `Your prices${unit}: ${sums(costs)}. Your losses for a member's year past a limit: ${sums(yearlyLoss)}. A discount rate of ${formats.plain(100 * discountRate, 6)}%.`,
    'Structures that need action now are funded first. Each structure gets at most one project, and none after the last budget.',
    'A benefit is the expected loss that the work avoids, less its discounted cost. Work that is required for safety may have a negative one.',
    'No work is planned on a member whose figures are only assumed. An inspection\'s worth is what knowing the true steel loss could save, budgets aside, and is an upper bound.',
  ].map(text => h('li', text))));
}
