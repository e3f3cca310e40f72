// Shows a work plan: its costs, its projects, what it does to the stock, the same for other budgets, and the inspections.
import { chart, COLOURS, DASHED } from './chart.js';
import { h } from './dom.js';
import * as formats from './formats.js';
import { link, money, some, table, work } from './plan-tables.js';

const MOST_ROWS = 200;
const MOST_INSPECTIONS = 20;
const pastLimit = state => `Members past the ${state === 'cracking' ? 'crack' : state} limit`;

const short = sum => sum.toLocaleString('en-US', { notation: 'compact', maximumSignificantDigits: 3 });
const total = (items, field) => items.reduce((sum, item) => sum + item[field], 0);
const counted = (count, noun) => `${formats.count(count)} ${noun}${count === 1 ? '' : 's'}`;
const budgetName = ({ factor = 1 }) => (factor < 1 ? 'A quarter less' : factor > 1 ? 'A quarter more' : 'Your budgets');

export function present(output, plan) {
  const unit = plan.currency ? ` (${plan.currency})` : '';
  output.replaceChildren(...[
    summary(plan),
    plan.unfunded.length > 0 && unfunded(plan.unfunded, unit),
    ...plan.warnings.map(warning => h('p.notice', warning.message)),
    h('h2', 'Projects'),
    ...projects(plan, unit),
    plan.backlog && backlog(plan, unit),
    plan.upcoming?.length > 0 && h('section.card.flush', h('header', h('h3', 'Best done after the last budget')),
      listed('table.listed', ['Structure', 'Year', 'Work', `#Cost${unit}`], plan.upcoming, one => [link(one), one.year, work(one), money(one.cost)])),
    h('h2', 'Spending, and the expected state of the stock'),
    h('p.key', 'The charts show what these projects do, without any later work. Worst first funds the same required work, and has the same projects to choose from. '
      + 'It takes each structure once its best year has come, in the repair order, while the year\'s money lasts. The plan instead takes what saves most for the money.'),
  ].filter(Boolean));
  charts(output, plan, unit);
  if (plan.worstFirstProjects) output.append(h('details.screen', h('summary', 'The projects of worst first'), projects({ projects: plan.worstFirstProjects, years: plan.years }, unit, 'spentWorstFirst')));
  output.append(h('h2', 'With a quarter less, or a quarter more'), comparison(plan, unit));
  for (const other of plan.otherBudgets) {
    output.append(h('h2', budgetName(other)), h('p.key', changes(plan, other)), ...(other.warnings ?? []).filter(one => one.code !== 'beyond_budget').map(one => h('p.notice', one.message)));
    charts(output, other, unit);
    output.append(h('details.screen', h('summary', `Projects with ${budgetName(other).toLowerCase()}`), projects(other, unit), other.backlog && backlog(other, unit)));
  }
  output.append(h('h2', 'The inspections that are worth most'), inspections(plan.inspections, unit), assumptions(plan.request, unit));
}

/** The first rows of a list, and a note on the rest. */
const listed = (kind, headings, items, row, most = MOST_ROWS) => [
  table(kind, headings, items.slice(0, most).map(row)),
  items.length > most && h('p.quiet', `The spreadsheet has all ${formats.count(items.length)}.`),
];

function summary({ request, currency = '', structures, projects: all, years, expectedCost, gap, leastBudget, backlogCost }) {
  const figure = (label, sum) => h('div', h('dt', label), h('dd', money(sum), ' ', h('span.unit', currency)));
  const span = years.length > 1 ? `${years[0].year} to ${years.at(-1).year}` : years[0].year;
  const closeness = gap === 0 ? 'No other choice among the projects considered is better.' : `Its benefit is proven to be within ${Math.ceil(gap * 1e4) / 100}% of the best choice among the projects considered.`;
  return h('section.card.flush',
    h('header', h('h2', `${counted(all.length, 'project')} for ${span}`),
      h('p.quiet', `Among ${counted(structures, 'structure')}${request.tag ? ` tagged ${request.tag}` : ''}.`)),
    h('dl.tally.large',
      figure('Expected cost with the plan', expectedCost.plan), figure('Repairing the worst first', expectedCost.worstFirst),
      figure('Doing nothing', expectedCost.doNothing), figure(`Spent, of ${money(total(years, 'budget'))}`, total(years, 'spent')),
      backlogCost != null && [figure('Backlog', backlogCost), figure(`Least yearly budget to do all required work by ${years[Math.min(years.length, request.repairWithinYears ?? 3) - 1].year}`, leastBudget)]),
    h('p.quiet', `An expected cost is the losses of 50 years plus the spending, discounted to ${request.firstYear}. It includes the later work that would pay, less what is left of that at the end. ${closeness} That is with the required work in the years shown.`));
}

const unfunded = (items, unit) => h('section.card.flush.unfunded',
  h('header', h('h2', `Unfunded: ${counted(items.length, 'structure')} that ${items.length === 1 ? 'needs' : 'need'} action now`)),
  listed('table.listed', ['Structure', `#Needs${unit}`, 'Why'], items, one => [link(one), one.cost == null ? '–' : money(one.cost), one.reason]));

const backlog = ({ backlog: items, backlogCost }, unit) => h('section.card.flush.backlog',
  h('header', h('h3', items.length === 0 ? 'There is no backlog' : `Backlog: ${counted(items.length, 'structure')}, for ${money(backlogCost)}${unit}`),
    h('p.quiet', 'Each structure that needs or would repay work in these years, and gets none.')),
  items.length > 0 && table('table.listed.projects', ['Structure', 'Work', `#Cost${unit}`, 'Why'], items.map(one => [
    [link(one), h('div', formats.words(one.action))], one.work.length > 0 ? work(one) : 'None can be named', one.cost == null ? '–' : money(one.cost), one.reason])));

const later = ({ later: years = [] }) => years.map(one =>
  h('div.quiet', `Then in ${one.year}, for ${money(one.cost)}: `, work(one).map(line => line.textContent).join('; ')));

const requirement = ({ required, requiredFor }) => required
  && h('div', requiredFor === 'service_level' ? h('span.status.warning', 'Calls for repair') : h('span.status.critical', 'Required for safety'));

function projects({ projects: all, years }, unit, spentField = 'spent') {
  if (all.length === 0) return [h('p.card', 'No work is planned.')];
  return years.map(({ year, budget, laterWork, [spentField]: spent }) => {
    const items = all.filter(project => project.year === year);
    return h('section.card.flush',
      h('header', h('h3', String(year)), h('p.quiet', `${counted(items.length, 'project')}, for ${money(spent)} of ${money(budget)}${laterWork > 0 ? `, and ${money(laterWork)} for the later work of earlier projects` : ''}`)),
      items.length > 0 && listed('table.listed.projects', ['Structure', 'Work', `#Cost${unit}`, `#Benefit${unit}`, 'Why'], items, project => [
        [link(project), requirement(project)],
        [...work(project), ...later(project)], money(project.cost), money(project.benefit), project.reason ?? '']));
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
    row(`Backlog${unit}`, one => money(one.backlogCost ?? 0)),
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

function assumptions({ costs, yearlyLoss, discountRate, deferRepairs }, unit) {
  const sums = entries => Object.entries(entries).map(([name, sum]) => `${formats.words(name).toLowerCase()} ${money(sum)}`).join('; ');
  return h('section.card', h('h2', 'What this assumes'), h('ul.why.facts', [
    `Your prices${unit}: ${sums(costs)}. Your losses for a member's year past a limit: ${sums(yearlyLoss)}. A discount rate of ${formats.plain(100 * discountRate, 6)}%.`,
    `Structures that need action now are funded first. ${deferRepairs ? 'Calls for repair are answered only where that pays.' : 'Then come the members that call for repair.'} Each structure gets at most one project.`,
    'Later work comes ten or more years after a project. After the last budget, money is assumed to be there for all work that pays. A treatment is not renewed.',
    'A benefit is what a project and its later work save over 50 years, against waiting until after the last budget. Required work may have a negative one.',
    'No work is planned on a member whose figures are only assumed. An inspection\'s worth is what knowing the true steel loss could save, budgets aside, and is an upper bound.',
  ].map(text => h('li', text))));
}
