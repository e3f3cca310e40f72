// Adding a structure, from an empty form or from an example.
import { Problem, onSubmit, request, showProblem } from './api.js';
import { ask } from './question.js';
import { areSizesMeant, isYearMeant, structureForm } from './structure-form.js';

const ID = /^[A-Za-z0-9][A-Za-z0-9._-]{0,99}$/;
const EMPTY = { members: [] };

export function start(form) {
  const fields = form.elements;
  const { load, definition } = structureForm(form);
  load(EMPTY);

  let idIsOwn = fields.id.value !== '';
  const suggestId = () => {
    if (!idIsOwn) fields.id.value = fields.name.value.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase().match(/[a-z0-9]+/g)?.join('-').slice(0, 40).replace(/-$/, '') ?? '';
  };
  fields.id.addEventListener('input', () => (idIsOwn = true));
  fields.name.addEventListener('input', suggestId);

  // An example replaces the rest of the form, but not a name or a date that the user typed.
  const typed = {};
  for (const name of ['name', 'builtOn']) fields[name].addEventListener('input', () => (typed[name] = fields[name].value));
  let [shown, edited] = ['', false];
  form.addEventListener('input', event => (edited ||= !['id', 'example', 'name', 'builtOn'].includes(event.target.name)));
  fields.example.addEventListener('change', async () => {
    if (edited && !(await ask('This replaces what you have typed, except the name and the year.', 'Replace it'))) return (fields.example.value = shown);
    [shown, edited] = [fields.example.value, false];
    try {
      const example = fields.example.value ? (await request('GET', `/api/v1/examples/${fields.example.value}`)).body : EMPTY;
      load({ ...example, ...typed });
      suggestId();
    } catch (problem) {
      showProblem(form, problem);
    }
  });
  onSubmit(form, async ({ id }) => (await areSizesMeant(form)) && add(id, definition()));
}

async function add(id, definition) {
  if (!ID.test(id)) throw new Problem("An id has letters, digits, '.', '_' and '-', and starts with a letter or a digit.", 'id');
  if (!(await isYearMeant(definition))) return;
  const [nearest] = (await request('GET', `/suggestions?q=${id}`)).body;
  const isTwin = nearest && nearest.value !== id && nearest.value.toLowerCase() === id.toLowerCase();
  if (isTwin && !(await ask(`${nearest.label} has the id '${nearest.value}', which differs only in letter case. Readings could easily go to the wrong one. Add a second structure?`, 'Add it anyway'))) return;
  try {
    await request('PUT', `/api/v1/structures/${id}`, definition, { headers: { 'If-None-Match': '*' } });
  } catch (problem) {
    throw problem.status === 412 ? new Problem(`A structure has the id '${id}' already. Choose another.`, 'id') : problem;
  }
  location.assign(`/structures/${id}`);
}
