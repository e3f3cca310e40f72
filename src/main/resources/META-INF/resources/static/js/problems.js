// Puts a problem into the words of its form.

/** @param {Element} field */
const labelOf = field => [...(field.closest('label')?.childNodes ?? [])].map(node => node.textContent?.trim()).find(Boolean);

/**
 * The field that a problem names. For a group such as members[0].bars, that is its first field.
 * @param {HTMLFormElement} form
 * @param {string | undefined} path
 */
export function fieldAt(form, path) {
  const fields = /** @type {HTMLInputElement[]} */ ([...form.querySelectorAll('[name]:enabled')]);
  return path ? (fields.find(({ name }) => name === path) ?? fields.find(({ name }) => name.startsWith(`${path}.`))) : undefined;
}

/**
 * The message with labels in place of paths and of the names of options.
 * @param {HTMLFormElement} form
 * @param {{message: string, field?: string}} problem
 */
export function withLabels(form, { message, field }) {
  const quoted = (/** @type {string} */ path) => {
    const found = fieldAt(form, path);
    return found && labelOf(found) && `“${labelOf(found)}”`;
  };
  const labelled = field && message.startsWith(`${field} `) ? (quoted(field) ?? field) + message.slice(field.length) : message;
  return labelled.replace(/the option (\w+)\b(?!=)/g, (whole, name) => (quoted(name) ? `the field ${quoted(name)}` : whole));
}
