// The dialog that records a reading, a repair or a treatment. A fieldset with data-for is shown for those kinds only.
import { dialog, sendEvent } from './dialogs.js';
import { addTypicalMember, memberId, offerWaitingMember } from './first-member.js';
import { ask } from './question.js';
import { inLocalMinutes, timeOf } from './record-time.js';

const NUMBERS = ['value', 'depthMm', 'x', 'y', 'effectiveYears', 'barsAffected'];
const HINTS = {
  replaced: 'The estimate starts afresh, with no steel lost. Earlier readings no longer count, except those of cover, and the cores around a patch.',
  kept: 'The estimate starts afresh from this loss. Stirrup losses and pits stand until they are measured again. For injection, a coating, waterproofing or other protection, choose Treatment.',
};

/** The id of the point being entered. Without a position, two equal readings of one minute would be taken for one. */
let pointId;
const newPoint = () => (pointId = [...crypto.getRandomValues(new Uint8Array(16))].map(byte => byte.toString(16).padStart(2, '0')).join(''));

/** The minute that the form offered, and the instant of the first event of this kind. Points of one map share it. */
let offered;
let firstSentAt;

const show = (fieldset, shown) => Object.assign(fieldset, { hidden: !shown, disabled: !shown });
const localNow = () => inLocalMinutes(new Date());

export function wireRecording() {
  dialog('record', record, prepare);
}

function prepare(form, { type }) {
  const fields = form.elements;
  const shown = document.querySelector('[data-member]')?.dataset.member ?? new URLSearchParams(location.search).get('member');
  if ([...fields.member.options ?? []].some(option => option.value === shown)) fields.member.value = shown;
  if (fields.kind) offerWaitingMember(fields.member);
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
  const untouched = !fields.time.value || offered.startsWith(fields.time.value);
  offered = localNow();
  firstSentAt = undefined;
  const time = untouched ? offered : fields.time.value;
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

async function isMeant({ value, unit }, { elements: fields }) {
  const { text, dataset } = fields.type.selectedOptions[0];
  const [least, most, leastPossible, mostPossible] = JSON.parse(dataset.usual)[JSON.parse(dataset.units).indexOf(unit)] ?? [];
  // An impossible value is refused by the service, so there is nothing to ask.
  return !(value < least || value > most) || value < leastPossible || value > mostPossible || ask(`${text}: ${value} ${unit} is far outside the usual. Is that what you measured?`, `Record ${value} ${unit}`);
}

async function record({ bars, kind, exposure, ...values }, opener, submitter) {
  const form = document.querySelector('#record form');
  document.getElementById('record-done').textContent = '';
  if (kind) values.member = memberId(values.member.trim());
  const filled = Object.entries(values).filter(([, text]) => text !== '');
  const event = Object.fromEntries(filled.map(([name, text]) => [name, NUMBERS.includes(name) ? Number(text) : text]));
  if (!(await isMeant(event, form))) return;
  const adds = kind && document.body.dataset.role === 'engineer';
  if (adds) await addTypicalMember(values.member, kind, exposure);
  const report = await sendEvent({
    ...event,
    ...(bars === 'replaced' && { value: 0, unit: '%' }),
    ...(values.x === '' && values.y === '' && { id: pointId }),
    structure: document.body.dataset.structure,
    time: await timeOf(event, (firstSentAt ??= new Date()), values.time === offered),
  });
  newPoint();
  const what = 'value' in event ? ` ${event.value} ${event.unit}${'depthMm' in event ? ` at ${event.depthMm} mm` : ''}` : ` the ${values.type}`;
  const outcome = report.duplicates ? 'That very event is on record already, so nothing has changed.'
    : report.parked && kind && !adds ? `Stored. It counts once an engineer adds the member ${values.member}.`
      : report.parked ? 'Stored, but parked: it does not fit the definition, so it does not count. See "Parked and refused".'
        : `Recorded${what} on ${values.member}.`;
  const message = [outcome, ...report.notes].join(' ');
  if (adds) form.closest('dialog').addEventListener('close', () => location.reload());
  if (submitter?.value !== 'again' && report.notes.length === 0) return message;
  const fields = form.elements;
  document.getElementById('record-done').textContent = message;
  fields.value.value = fields.depthMm.value = '';
  (values.type === 'chloride' ? fields.depthMm : fields.value).focus();
}
