// The Plan page: the form, which this browser remembers, and the job that it starts. The page's address names that job.
import { onSubmit, Problem, request, showProblem } from './api.js';
import { h } from './dom.js';
import { describe, listPlans, PLANS, wireKeptPlans } from './kept-plans.js';
import { present } from './plan-result.js';

const STORED_AS = 'rebarwatch.plan';
const JOBS = '/api/v1/jobs/';
const [progress, exports, output] = ['progress', 'exports', 'result'].map(part => document.getElementById(`plan-${part}`));
let followed = null;

export function start(form) {
  const values = remembered();
  if (Number(values.firstYear) < Number(form.elements.firstYear.min)) delete values.firstYear;
  for (const field of form.querySelectorAll('input, select')) field.value = values[field.name] ?? field.value;
  showBudgets(form, values);
  form.addEventListener('input', () => {
    showBudgets(form, Object.assign(values, Object.fromEntries(new FormData(form))));
    remember(values);
  });
  form.querySelector('[data-prices]')?.addEventListener('click', ({ target }) => {
    new URLSearchParams(target.dataset.prices).forEach((value, name) => { form.elements[name].value = value; });
    form.dispatchEvent(new Event('input'));
  });
  progress.querySelector('button').addEventListener('click', () => request('DELETE', JOBS + followed).catch(problem => showProblem(form, problem)));
  const failed = problem => showProblem(form, problem);
  // A request can take 2 s to be answered. The form stays free meanwhile, and the newest request wins.
  let asked = 0;
  async function makePlan(fields) {
    const turn = ++asked;
    const answer = await request('POST', '/api/v1/analyses/repair-plan', planRequest(fields));
    const id = answer.location.slice(JOBS.length);
    const superseded = turn === asked ? !progress.hidden && followed : answer.status === 202 && id;
    if (superseded) request('DELETE', JOBS + superseded).catch(failed);
    if (turn !== asked) return;
    history.pushState(null, '', `?job=${id}`);
    await follow(id, answer.status === 202 ? answer.body : { state: 'done', result: answer.body });
  }
  onSubmit(form, fields => void makePlan(fields).catch(failed));
  wireKeptPlans();
  addEventListener('popstate', () => location.reload());
  const { job, plan } = Object.fromEntries([...new URLSearchParams(location.search)].filter(([, id]) => /^[0-9a-f-]{36}$/.test(id)));
  const fill = shown => shown && fillForm(form, values, shown.request);
  if (plan) request('GET', `${PLANS}/${plan}/result`).then(({ body }) => fill(show(body, `${PLANS}/${plan}`))).catch(failed);
  else if (job) follow(job, null).then(fill).catch(failed);
  if (!plan) listPlans();
}

/** Puts a plan's own inputs into the form, in place of those that the browser remembers. */
function fillForm(form, values, { budgets, costs, yearlyLoss, discountRate, ...rest }) {
  const group = (prefix, sums) => Object.entries(sums).map(([name, sum]) => [`${prefix}.${name}`, sum]);
  const inputs = Object.fromEntries([...Object.entries(rest), ...group('costs', costs), ...group('yearlyLoss', yearlyLoss), ...budgets.map((sum, i) => [`budgets[${i}]`, sum]),
    ['years', budgets.length], ['discountRate', Number((100 * discountRate).toFixed(8))], ['deferRepairs', rest.deferRepairs || '']]);
  // A sum such as 1.125 gets a further zero, or the form would ask whether thousands are meant.
  for (const name in inputs) inputs[name] = String(inputs[name]).replace(/^\d{1,3}\.\d{3}$/, '$&0');
  document.getElementById('budgets').replaceChildren();
  for (const field of form.querySelectorAll('input, select')) field.value = inputs[field.name] ?? '';
  showBudgets(form, Object.assign(values, inputs));
}

function show(plan, address) {
  exports.querySelector('a').href = `${address}/plan.xlsx`;
  exports.hidden = false;
  present(output, plan);
  describe(plan.id).then(() => (plan.id ? document.getElementById('plan-about') : output).scrollIntoView());
  return plan;
}

function remembered() {
  try {
    return { ...JSON.parse(localStorage.getItem(STORED_AS)) };
  } catch {
    return {};
  }
}

function remember(values) {
  try {
    localStorage.setItem(STORED_AS, JSON.stringify(values));
  } catch {
    // A browser that stores nothing can still make plans.
  }
}

/** Keeps one field for each year. An empty one shows the sum that it repeats. */
function showBudgets(form, values) {
  const { years, firstYear } = form.elements;
  const fields = document.getElementById('budgets');
  const wanted = years.validity.valid ? Number(years.value) : Math.max(1, fields.children.length);
  while (fields.children.length > wanted) fields.lastChild.remove();
  for (let i = fields.children.length; i < wanted; i++) {
    const name = `budgets[${i}]`;
    fields.append(h('label', h('span'), Object.assign(h('input'), { name, inputMode: 'decimal', min: 0, required: i === 0, value: values[name] ?? '' })));
    fields.lastChild.lastChild.dataset.number = 'money';
  }
  let sum = '';
  [...fields.children].forEach(({ firstChild: label, lastChild: field }, i) => {
    label.textContent = firstYear.validity.valid ? Number(firstYear.value) + i : `Year ${i + 1}`;
    field.placeholder = sum;
    sum = field.value || sum;
  });
}

function planRequest(fields) {
  const group = prefix => Object.fromEntries(Object.entries(fields)
    .filter(([name, value]) => name.startsWith(prefix) && value !== '')
    .map(([name, value]) => [name.slice(prefix.length), Number(value)]));
  let sum;
  return {
    firstYear: Number(fields.firstYear),
    budgets: Array.from({ length: Number(fields.years) }, (unused, i) => (sum = Number(fields[`budgets[${i}]`] || sum))),
    currency: fields.currency.trim() || undefined,
    discountRate: Number(`${Number(fields.discountRate).toFixed(8)}e-2`),
    tag: fields.tag.trim() || undefined,
    repairWithinYears: fields.repairWithinYears ? Number(fields.repairWithinYears) : undefined,
    deferRepairs: fields.deferRepairs ? true : undefined,
    costs: group('costs.'),
    yearlyLoss: group('yearlyLoss.'),
  };
}

/** Shows that a plan is being made. The plan before it stays until then. */
function showProgress(id, share = 0) {
  followed = id;
  progress.hidden = false;
  progress.querySelector('progress').value = share;
  progress.querySelector('[role=status]').textContent = `Making the plan: ${Math.floor(100 * share)}%`;
}

/** Waits for a job and shows its plan, unless another is followed by then. A job outlives a restart, so it waits through one. */
async function follow(id, job) {
  showProgress(id);
  try {
    while (!job || job.state === 'running') {
      if (job) {
        showProgress(id, job.progress);
        await new Promise(resolve => setTimeout(resolve, 500));
      }
      job = await request('GET', JOBS + id).then(answer => answer.body, problem => {
        if (followed !== id || job && (!problem.status || problem.status >= 502)) return job;
        throw problem;
      });
      if (followed !== id) return;
    }
  } finally {
    if (followed === id) progress.hidden = true;
  }
  if (job.state === 'failed') throw new Problem(job.message, job.field);
  return show(job.result, JOBS + id);
}
