// The dialog that records a reading, a repair or a treatment. A fieldset with data-for is shown for those kinds only.
import { dialog, sendEvent } from './dialogs.js';

const NUMBERS = ['value', 'depthMm', 'x', 'y', 'effectiveYears', 'barsAffected'];
const HINTS = {
  replaced: 'The estimate starts afresh, with no steel lost. Earlier readings no longer count, except those of cover, and the cores around a patch.',
  kept: 'The estimate starts afresh from this loss. Stirrup losses and pits stand until they are measured again. For injection, a coating, waterproofing or other protection, choose Treatment.',
};

/** The id of the point being entered. Without a position, two equal readings of one minute would be taken for one. */
let pointId;
const newPoint = () => (pointId = `form-${crypto.getRandomValues(new Uint32Array(3)).join('-')}`);

const show = (fieldset, shown) => Object.assign(fieldset, { hidden: !shown, disabled: !shown });
const localNow = () => new Date(Date.now() - new Date().getTimezoneOffset() * 60_000).toISOString().slice(0, 16);

export function wireRecording() {
  dialog('record', record, prepare);
}

function prepare(form, { type }) {
  const fields = form.elements;
  const shown = document.querySelector('[data-member]')?.dataset.member ?? new URLSearchParams(location.search).get('member');
  if ([...fields.member.options].some(option => option.value === shown)) fields.member.value = shown;
  if (type) fields.type.value = type;
  document.getElementById('record-done').textContent = '';
  newPoint();
  fields.type.onchange = () => chooseType(form);
  form.onchange = () => showValue(form);
  chooseType(form);
}

function chooseType(form) {
  const fields = form.elements;
  const type = fields.type.value;
  const { units, signed, unitInDoubt } = fields.type.selectedOptions[0].dataset;
  form.querySelectorAll('[data-for]').forEach(fieldset => show(fieldset, fieldset.dataset.for.split(' ').includes(type)));
  fields.unit.replaceChildren(...(unitInDoubt === undefined ? [] : [new Option('Choose', '')]), ...JSON.parse(units).map(unit => new Option(unit)));
  // A phone's decimal keypad has no minus key.
  Object.assign(fields.value, signed === undefined ? { min: 0, inputMode: 'decimal' } : { min: '', inputMode: 'text' });
  // The slices of one core must share their time, so they get a day.
  const byDay = type === 'chloride';
  const time = fields.time.value || localNow();
  fields.time.type = byDay ? 'date' : 'datetime-local';
  fields.time.value = (time + localNow().slice(time.length)).slice(0, byDay ? 10 : 16);
  document.getElementById('record-when').textContent = byDay ? 'Day on which the core was taken' : 'When, in your own time zone';
  showValue(form);
}

function showValue({ elements: fields }) {
  const repair = fields.type.value === 'repair';
  show(fields['record-value'], repair ? fields.bars.value === 'kept' : fields.unit.length > 0);
  fields.value.previousElementSibling.textContent = repair ? 'Steel loss left in the old bars' : 'Value';
  fields.effectiveYears.disabled = fields.method.value === 'crack_injection';
  document.getElementById('record-hint').textContent = repair ? HINTS[fields.bars.value] ?? '' : fields.type.selectedOptions[0].dataset.help;
}

async function record({ bars, ...values }, opener, submitter) {
  const filled = Object.entries(values).filter(([, text]) => text !== '');
  const event = Object.fromEntries(filled.map(([name, text]) => [name, NUMBERS.includes(name) ? Number(text) : text]));
  const report = await sendEvent({
    ...event,
    ...(bars === 'replaced' && { value: 0, unit: '%' }),
    ...(values.x === '' && values.y === '' && { id: pointId }),
    structure: document.body.dataset.structure,
    time: values.time.includes('T') ? new Date(values.time).toISOString() : values.time,
  });
  newPoint();
  const what = 'value' in event ? ` ${event.value} ${event.unit}${'depthMm' in event ? ` at ${event.depthMm} mm` : ''}` : '';
  const message = report.duplicates ? 'That very event is on record already, so nothing has changed.'
    : report.parked ? 'Stored, but parked: it does not fit the definition, so it does not count. See "Parked and refused".'
      : `Recorded${what} on ${values.member}.`;
  if (submitter?.value !== 'again') return message;
  const fields = submitter.form.elements;
  document.getElementById('record-done').textContent = message;
  fields.value.value = fields.depthMm.value = '';
  (values.type === 'chloride' ? fields.depthMm : fields.value).focus();
}
