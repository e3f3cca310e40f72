// The form of a structure's definition, with a JSON view of the same. What the form has no field for is kept as it came.
// Each field is named by its path in the definition, so that the API's errors can point to it.
import { Problem, showProblem } from './api.js';
import { numberOf } from './numbers.js';
import { ask } from './question.js';
import { drawSection } from './section.js';

const MOST_UNFOLDED = 4;

/** The definition or member from which a group of fields was filled. */
const sources = new WeakMap();

const isObject = value => typeof value === 'object' && value !== null && !Array.isArray(value);
const isUntouched = member => Object.keys(member).every(key => key === 'typical');
const fieldsOf = group => [...group.querySelectorAll('input, select')];
const pathOf = field => (field.dataset.field ?? field.name).split('.');

function fill(group, source) {
  sources.set(group, source);
  for (const field of fieldsOf(group)) {
    const value = pathOf(field).reduce((owner, key) => owner?.[key], source);
    if (field.type === 'checkbox') field.checked = value === true;
    else field.value = Array.isArray(value) ? value.join(', ') : value ?? '';
    field.dataset.filled = field.type === 'checkbox' ? field.checked : field.value;
  }
}

/** The source with the fields that were changed. So a value that a field cannot hold, such as a tag with a comma, stays. */
function read(group) {
  const result = structuredClone(sources.get(group));
  for (const field of fieldsOf(group)) {
    if (String(field.type === 'checkbox' ? field.checked : field.value) === field.dataset.filled) continue;
    put(result, pathOf(field), valueOf(field));
  }
  return result;
}

/** Sets or removes a value, and removes each object that is left empty. */
function put(owner, [key, ...rest], value) {
  if (rest.length > 0) put((owner[key] ??= {}), rest, value);
  else owner[key] = value;
  if (owner[key] === undefined || (rest.length > 0 && Object.keys(owner[key]).length === 0)) delete owner[key];
}

/** Hides the empty fields that the member's kind and outline have no use for. */
function showFieldsOfKind(member) {
  const values = read(member);
  const { kind = 'beam', diameterMm, typical } = values;
  member.querySelector('[data-field=id]').required = !isUntouched(values);
  member.querySelectorAll('[data-section]').forEach(field => (field.required = !typical && !isUntouched(values)));
  for (const part of member.querySelectorAll('[data-kinds], [data-rectangle]')) {
    const wanted = part.dataset.kinds?.split(' ').includes(kind) ?? diameterMm === undefined;
    part.hidden = !wanted && fieldsOf(part).every(field => valueOf(field) === undefined);
    if (!part.dataset.kinds) part.querySelector('input').required &&= wanted;
  }
}

function valueOf(field) {
  const text = field.value.trim();
  if (field.type === 'checkbox') return field.checked || undefined;
  if (text === '') return undefined;
  if (field.name === 'tags') return text.split(',').map(tag => tag.trim()).filter(Boolean);
  return 'number' in field.dataset ? numberOf(text) : text;
}

/** The paths in a group's source that no field shows. */
function unshown(group) {
  const shown = fieldsOf(group).map(field => pathOf(field).join('.'));
  const paths = (owner, prefix) => Object.entries(owner)
    .flatMap(([key, value]) => (isObject(value) && shown.some(path => path.startsWith(`${prefix}${key}.`)) ? paths(value, `${prefix}${key}.`) : [prefix + key]));
  return paths(sources.get(group), '').filter(path => !shown.includes(path) && path !== 'members');
}

function parse(text) {
  let definition;
  try {
    definition = JSON.parse(text);
  } catch (error) {
    throw new Problem(`The definition is not valid JSON: ${error.message}`, 'json');
  }
  if (isObject(definition)) definition.members ??= [];
  if (!isObject(definition) || !Array.isArray(definition.members) || !definition.members.every(isObject)) {
    throw new Problem('A definition is a JSON object with a list of members.', 'json');
  }
  return definition;
}

/** Asks about changed fields whose values are far outside the usual, as after a slip of unit. */
export async function areSizesMeant(form) {
  const odd = [...form.querySelectorAll('input[data-usual]:enabled')].filter(field => {
    const [least, most] = field.dataset.usual.split(' ').map(Number);
    return field.value !== field.dataset.filled && (numberOf(field.value) < least || numberOf(field.value) > most);
  });
  return odd.length === 0 || ask(`Far outside the usual: ${odd.slice(0, 5).map(field => `${field.parentElement.firstChild.textContent.trim()} is ${field.value}`).join('; ')}. Is that meant?`, 'Yes, keep it');
}

export async function isYearMeant({ builtOn }) {
  return !(String(builtOn) > new Date().toISOString()) || ask(`${builtOn} lies in the future. No reading counts until then. Is that when it is built?`, 'Yes, keep it');
}

/** Wires the form, and returns `load(definition)` and `definition()`. */
export function structureForm(form) {
  const fields = form.elements;
  const own = document.getElementById('structure-fields');
  const list = document.getElementById('member-list');
  const inJson = () => !fields['by-json'].disabled;

  function label(member, index) {
    fieldsOf(member).forEach(field => (field.name = `members[${index}].${field.dataset.field}`));
    member.querySelector('summary').textContent = member.querySelector('input').value || `Member ${index + 1}`;
  }

  function addMember(source, open) {
    const member = document.getElementById('member-fields').content.firstElementChild.cloneNode(true);
    const draw = () => member.open && drawSection(member.querySelector('figure'), read(member));
    fill(member, source);
    label(member, list.childElementCount);
    showFieldsOfKind(member);
    member.querySelector('.loads').open = 'loads' in source;
    member.addEventListener('toggle', draw);
    member.addEventListener('input', () => {
      label(member, [...list.children].indexOf(member));
      showFieldsOfKind(member);
      draw();
    });
    member.querySelector('[data-removes]').addEventListener('click', () => {
      member.remove();
      [...list.children].forEach(label);
      fields['add-member'].focus();
      form.dispatchEvent(new Event('input', { bubbles: true }));
    });
    member.open = open;
    return list.appendChild(member);
  }

  function load(definition) {
    fields.json.value = JSON.stringify(definition, null, 2);
    fill(own, definition);
    list.replaceChildren();
    definition.members.forEach(member => addMember(member, definition.members.length <= MOST_UNFOLDED));
    if (definition.members.length === 0) addMember({ typical: form.id === 'definition' || undefined }, true);
    const rest = [...new Set([own, ...list.children].flatMap(unshown))];
    document.getElementById('only-in-json').textContent = rest.length > 0 ? `These are kept as they are, and can be edited as JSON: ${rest.join(', ')}.` : '';
  }

  function members() {
    const filled = [...list.children].filter(member => !isUntouched(read(member)));
    [...filled, ...[...list.children].filter(member => !filled.includes(member))].forEach(label);
    return filled.map(read);
  }

  const definition = () => (inJson() ? parse(fields.json.value) : { ...read(own), members: members() });

  fields['add-member'].addEventListener('click', () => addMember({}, true).querySelector('input').focus());
  fields['other-view'].addEventListener('click', () => {
    const toJson = !inJson();
    try {
      load(definition());
    } catch (problem) {
      return showProblem(form, problem);
    }
    showProblem(form, null);
    Object.assign(fields['by-form'], { hidden: toJson, disabled: toJson });
    Object.assign(fields['by-json'], { hidden: !toJson, disabled: !toJson });
    fields['other-view'].textContent = toJson ? 'Edit in the form' : 'Edit as JSON';
  });
  // The browser cannot point at a field that is folded away.
  form.addEventListener('invalid', event => ['details', 'details.member'].forEach(folded => event.target.closest(folded)?.setAttribute('open', '')), true);
  return { load, definition };
}
