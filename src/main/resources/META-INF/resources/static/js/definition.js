// Changing a definition. The revision guards against overwriting somebody else's change.
import { Problem, onSubmit, request, showProblem } from './api.js';
import { ask } from './question.js';
import { areSizesMeant, isYearMeant, structureForm } from './structure-form.js';

export function start(form) {
  const id = document.body.dataset.structure;
  const stored = JSON.parse(form.elements.json.defaultValue);
  const { load, definition } = structureForm(form);
  load(stored);
  form.addEventListener('input', event => event.target.name === 'json' || warnOfGoneMembers(stored, definition()));
  document.getElementById('archive')?.addEventListener('click', async () => {
    if (!(await ask(`Archive ${stored.name}? It leaves the portfolio, and its alerts end. Its readings are kept, and count again if a structure is added with the id '${id}'.`, 'Archive it'))) return;
    request('DELETE', `/api/v1/structures/${id}`).then(() => location.assign('/'), problem => showProblem(form, problem));
  });
  onSubmit(form, async () => {
    if (!(await areSizesMeant(form))) return;
    const { builtOn } = definition();
    const { oldestEvent } = form.dataset;
    if (oldestEvent && String(builtOn) > oldestEvent) {
      if (!(await ask(`It has readings from ${oldestEvent} on. Those from before ${builtOn} will be parked: kept, but no longer counted. Its action may then look better than it is.`, 'Save anyway'))) return;
    } else if (builtOn !== stored.builtOn && !(await isYearMeant(definition()))) return;
    try {
      await request('PUT', `/api/v1/structures/${id}`, definition(), { headers: { 'If-Match': `"${form.dataset.revision}"` } });
    } catch (problem) {
      throw problem.status === 412 ? new Problem('Somebody has changed this definition since you opened it. Copy your change, reload, and make it again.') : problem;
    }
    location.assign(`/structures/${id}`);
  });
}

function warnOfGoneMembers(before, after) {
  const kept = new Set(after.members.map(member => member.id));
  const gone = before.members.map(member => member.id).filter(id => !kept.has(id));
  Object.assign(document.getElementById('members-gone'), {
    hidden: gone.length === 0,
    textContent: `Events name a member by its id. Those of ${gone.join(', ')} will be parked: kept, but no longer counted.`,
  });
}
