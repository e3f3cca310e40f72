// Uploading a file: a dry run first, then the same request without dryRun to import it.
import { Problem, onSubmit, request } from './api.js';
import { h, table } from './dom.js';
import * as formats from './formats.js';
import { listImports, wireImports } from './import-list.js';

const MOST_ROWS = 50;

export function start(form) {
  const progress = form.querySelector('progress');
  const stage = form.querySelector('[data-stage]');
  const [checkButton, importButton] = form.querySelectorAll('.actions button');
  const output = document.getElementById('report');
  const allowImport = allowed => {
    importButton.disabled = !allowed;
    importButton.classList.toggle('primary', allowed);
    checkButton.classList.toggle('primary', !allowed);
  };
  let edits = 0;
  document.getElementById('time-zones').append(...['UTC', ...Intl.supportedValuesOf('timeZone')].map(zone => new Option(zone)));
  const showFields = () => {
    for (const part of form.querySelectorAll('[data-for-readings], [data-for-inventories]')) {
      part.hidden = (form.elements.route.value === 'imports') !== 'forReadings' in part.dataset;
      part.querySelectorAll('input, select').forEach(field => (field.disabled = Boolean(field.closest('[data-for-readings][hidden], [data-for-inventories][hidden]'))));
    }
    document.getElementById('inventory-columns').hidden = form.elements.nameColumn.length < 2 || form.elements.route.value === 'imports' || form.elements.preset.value !== '';
  };
  if (new URLSearchParams(location.search).get('route') === 'inventories' && document.body.dataset.role === 'engineer') form.elements.route.value = 'inventories';
  showFields();
  form.addEventListener('change', showFields);
  form.addEventListener('input', () => {
    edits++;
    allowImport(false);
  });
  form.elements.file.addEventListener('change', () => offerColumns(form, []));
  form.querySelector('[data-add-filter]').addEventListener('click', () => addFilter(form));
  onSubmit(form, async ({ file, route, filter, structure, ...options }, button) => {
    await file.slice(0, 1).arrayBuffer().catch(() => {
      form.elements.file.value = '';
      allowImport(false);
      throw new Problem('The file has changed since you chose it. Choose it again.', 'file');
    });
    options[route === 'imports' ? 'defaultStructure' : 'structure'] = structure;
    if (options.preset) document.querySelectorAll('#inventory-columns select').forEach(menu => delete options[menu.name]);
    const dryRun = button !== importButton;
    const editsBefore = edits;
    const query = new URLSearchParams(Object.entries({ ...options, name: route === 'imports' ? file.name : '', dryRun }).filter(([, value]) => value !== ''));
    const onProgress = share => {
      if (share < 1) progress.value = share;
      else progress.removeAttribute('value');
      stage.textContent = share < 1 ? `${Math.floor(100 * share)}% sent` : dryRun ? 'Checking the rows…' : 'Storing the rows…';
    };
    new FormData(form).getAll('filter').filter(Boolean).forEach(condition => query.append('filter', condition));
    output.replaceChildren();
    progress.hidden = false;
    onProgress(0);
    try {
      const { body } = await request('POST', `/api/v1/${route}?${query}`, file, { onProgress });
      if (body.columns) offerColumns(form, body.columns);
      showFields();
      output.replaceChildren(report(body, file.name));
      if (!dryRun) output.scrollIntoView();
      allowImport(dryRun && edits === editsBefore && (route === 'imports' ? body.accepted + body.parked + body.duplicates : body.created + body.updated) > 0);
    } catch (problem) {
      if (problem.body?.columns) offerColumns(form, problem.body.columns);
      const [, preset] = (problem.field === 'preset' && /columns of the preset (\w+)/.exec(problem.message)) || [];
      if (preset) {
        form.elements.preset.value = preset;
        problem = new Problem(`The columns are those of this known inventory: ${form.elements.preset.selectedOptions[0].text}. It is now chosen above. If that is right, check the file again.`);
      }
      showFields();
      throw problem.field === 'ignore' && route === 'inventories' && !options.preset ? Object.assign(problem, { field: 'structureColumn', message: `${problem.message.split('. Rename it')[0]}. Choose the columns to read, and check the file again.` }) : problem;
    } finally {
      progress.hidden = true;
      stage.textContent = '';
      if (!dryRun) listImports();
    }
  });
  wireImports();
}

/** Fills the suggestions of the fields that name a column or filter the rows. */
function offerColumns(form, columns) {
  const offer = (id, options) => document.getElementById(id).replaceChildren(...options);
  const headings = [...new Set(columns.map(column => column.heading))];
  offer('headings', headings.map(heading => new Option(heading)));
  offer('columns', columns.map(column => new Option(column.heading, column.name)));
  offer('conditions', columns.filter(column => column.values.length > 1).flatMap(column => column.values.map(value => new Option(`${column.name}=${value}`))));
  for (const menu of document.querySelectorAll('#inventory-columns select')) {
    const chosen = menu.value;
    menu.replaceChildren(new Option('By its heading', ''), ...columns.map(column => new Option(column.heading, column.name, false, column.name === chosen)));
  }
  form.querySelector('[data-columns]').textContent =
    headings.length > 0 ? `The file's columns are ${headings.join(', ')}.` : 'Check the file, and the fields below offer its columns.';
}

function addFilter(form) {
  const last = [...form.querySelectorAll('[data-filter]')].at(-1);
  last.after(last.cloneNode(true));
  const input = last.nextElementSibling.querySelector('input');
  input.value = '';
  input.focus();
}

const pairs = (tag, entries) => h(tag, entries.map(([name, value]) => h('div', h('dt', name), h('dd', value))));

function report(result, name) {
  const { dryRun, rejected, rejectedCount, readAs, notes = [], preview = [], structures } = result;
  const counts = structures
    ? [['New structures', result.created], ['Changed', result.updated], ['Unchanged', result.unchanged], ['Refused rows', rejectedCount], ...(result.leftOut ? [['Left out', result.leftOut]] : [])]
    : [['New', result.accepted], ['Known already', result.duplicates], ['Parked', result.parked], ['Skipped', result.skipped], ['Refused', rejectedCount]];
  const shown = rejected.slice(0, MOST_ROWS);
  return h('section.card.flush',
    h('header', h('h2', dryRun ? `Dry run of ${name}` : `Imported ${name}`),
      h('p.quiet', dryRun ? 'Nothing has been stored. See that it was read as you meant it.' : structures ? Object.assign(h('a', 'Open the portfolio'), { href: '/' }) : 'Its structures are being reassessed.')),
    pairs('dl.tally.large', counts.map(([label, value]) => [label, formats.count(value)])),
    result.parked > 0 && h('p.tally.parked', 'Parked rows do not count until a definition fits their structure, member and date.'),
    notes.map(note => h('p.notice', note)),
    shown.length > 0 && [
      h('h3', shown.length < rejectedCount ? `The first ${shown.length} refused rows` : 'Refused rows'),
      table(['Row', 'Why'], shown.map(row => [row.row, row.message])),
    ],
    h('h3', 'How it was read'),
    pairs('dl.tally', Object.entries(readAs).map(([field, value]) => [formats.words(field), value])),
    structures?.length > 0 && [
      h('h3', structures.length > MOST_ROWS ? `${MOST_ROWS} of its structures` : 'Its structures'),
      table(['Structure', 'Id', 'Outcome'], structures.toSorted((a, b) => (b.change === 'updated') - (a.change === 'updated')).slice(0, MOST_ROWS).map(one => [
        dryRun || one.change === 'refused' ? one.name : Object.assign(h('a', one.name), { href: `/structures/${one.id}` }), one.id,
        one.changes ? one.changes.map(change => h('p', change)) : one.change === 'created' ? 'New' : formats.words(one.change)])),
    ],
    preview.length > 0 && [
      h('h3', 'Its first events'),
      table(['Measured', 'Structure', 'Member', 'What', 'Value', 'Sensor', 'More'], preview.map(event =>
        [formats.time(new Date(event.time)), event.structure, event.member, formats.words(event.type), `${event.value ?? ''} ${event.unit ?? ''}`, event.sensor, event.fields])),
    ]);
}
