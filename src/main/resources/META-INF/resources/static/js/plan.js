// The Plan page: the form, which this browser remembers, and the job that it starts. The page's address names that job.
import { onSubmit, Problem, request, showProblem } from './api.js';
import { h } from './dom.js';
import { present } from './plan-result.js';

const STORED_AS = 'rebarwatch.plan';
const JOBS = '/api/v1/jobs/';
const [progress, exports, output] = ['progress', 'exports', 'result'].map(part => document.getElementById(`plan-${part}`));
let followed = null;

export function start(form) {
  const values = remembered();
  if (Number(values.firstYear) < Number(form.elements.firstYear.min)) delete values.firstYear;
  for (const field of form.querySelectorAll('input')) field.value = values[field.name] ?? field.value;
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
  onSubmit(form, async fields => {
    if (!progress.hidden) await request('DELETE', JOBS + followed);
    showProgress(null);
    try {
      const answer = await request('POST', '/api/v1/analyses/repair-plan', planRequest(fields));
      const id = answer.location.slice(JOBS.length);
      history.replaceState(null, '', `?job=${id}`);
      await follow(id, answer.status === 202 ? answer.body : { state: 'done', result: answer.body });
    } finally {
      progress.hidden = true;
    }
  });
  const id = new URLSearchParams(location.search).get('job');
  if (/^[0-9a-f-]{36}$/.test(id)) follow(id, null).catch(problem => showProblem(form, problem));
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
    fields.lastChild.lastChild.dataset.number = '';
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
    costs: group('costs.'),
    yearlyLoss: group('yearlyLoss.'),
  };
}

/** Shows that a plan is being made. Without an id its job is not known yet, and cannot be cancelled. */
function showProgress(id, share = 0) {
  followed = id;
  exports.hidden = true;
  output.replaceChildren();
  progress.hidden = false;
  progress.querySelector('button').disabled = !id;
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
        if (job && (!problem.status || problem.status >= 502)) return job;
        throw problem;
      });
      if (followed !== id) return;
    }
  } finally {
    if (followed === id) progress.hidden = true;
  }
  if (job.state === 'failed') throw new Problem(job.message, job.field);
  exports.querySelector('a').href = `${JOBS}${id}/plan.xlsx`;
  exports.hidden = false;
  present(output, job.result);
  output.scrollIntoView();
}
