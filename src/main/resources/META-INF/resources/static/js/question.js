// A question that the user answers before a doubtful step is taken.
import { h } from './dom.js';

/**
 * Resolves to true if the user chooses `yes`. Going back has the focus, so that a second Enter confirms nothing.
 * @param {string} text
 * @param {string} yes
 * @returns {Promise<boolean>}
 */
export function ask(text, yes) {
  const buttons = [Object.assign(h('button.primary', 'Go back'), { value: 'no' }), Object.assign(h('button', yes), { value: 'yes' })];
  const form = Object.assign(h('form', h('p', text), h('div.actions', buttons)), { method: 'dialog' });
  const dialog = /** @type {HTMLDialogElement} */ (
    Object.assign(h('dialog', form), { id: 'question', role: 'alertdialog', ariaLabel: text })
  );
  document.body.append(dialog);
  dialog.showModal();
  return new Promise(resolve => {
    dialog.addEventListener('close', () => {
      dialog.remove();
      resolve(dialog.returnValue === 'yes');
    });
  });
}
