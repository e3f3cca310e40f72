// Fields marked data-number. They are text fields, since a browser's number field drops a decimal comma and reads 0,45 as 45.

/** @param {string} text */
const tidy = text => text.replace(/\s/g, '').replace('−', '-');

/** With one comma and three digits after it, as in 1,250, the comma may stand between thousands. */
const IN_DOUBT = /^[+-]?[1-9]\d{0,2},\d{3}$/;

/**
 * NaN unless the text is a number with a decimal point or comma.
 * @param {string} text
 */
export function numberOf(text) {
  const plain = tidy(text);
  return /^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i.test(plain) && !IN_DOUBT.test(plain) ? Number(plain.replace(',', '.')) : Number.NaN;
}

/** @param {HTMLInputElement} field */
function faultOf({ value, min, max, dataset }) {
  const number = numberOf(value);
  const plain = tidy(value);
  if (plain === '') return '';
  if (IN_DOUBT.test(plain)) return `This can be read in two ways. Write ${plain.replace(',', '.')} or ${plain.replace(',', '')}.`;
  if (dataset.number === 'money' && IN_DOUBT.test(plain.replace('.', ',')))
    return `This can be read in two ways. Write ${plain}0 or ${plain.replace('.', '')}.`;
  if (!Number.isFinite(number)) return 'Write a number such as 0.45 or 0,45, without a unit or a separator of thousands.';
  if (dataset.number === 'whole' && !Number.isInteger(number)) return 'Write a whole number.';
  if (min !== '' && number < Number(min)) return `Write ${min} or more.`;
  return max !== '' && number > Number(max) ? `Write ${max} or less.` : '';
}

/**
 * @param {EventTarget | null} within
 * @param {string} state
 */
const fieldsOf = (within, state = '') =>
  /** @type {HTMLInputElement[]} */ (within instanceof Element ? [...within.querySelectorAll(`[data-number]${state}`)] : []);

/** @param {HTMLInputElement} field */
const check = field => field.setCustomValidity(faultOf(field));

/** Keeps a form with a doubtful number from being sent, and gives its FormData decimal points. */
export function wireNumbers() {
  document.addEventListener(
    'input',
    ({ target }) => target instanceof HTMLInputElement && 'number' in target.dataset && check(target),
    true,
  );
  // Another field may have changed the limits.
  document.addEventListener('change', () => fieldsOf(document.body, ':invalid').forEach(check));
  document.addEventListener('reset', ({ target }) => {
    for (const field of fieldsOf(target)) field.setCustomValidity('');
  });
  document.addEventListener(
    'submit',
    event => {
      const form = /** @type {HTMLFormElement} */ (event.target);
      fieldsOf(form).forEach(check);
      if (form.reportValidity()) return;
      event.preventDefault();
      event.stopPropagation();
    },
    true,
  );
  document.addEventListener(
    'formdata',
    event => {
      const { target, formData } = /** @type {FormDataEvent} */ (event);
      for (const { name, value } of fieldsOf(target, ':enabled')) {
        if (name && Number.isFinite(numberOf(value))) formData.set(name, String(numberOf(value)));
      }
    },
    true,
  );
}
