// Dialogs, and those that retract and acknowledge. A button with data-opens names its dialog.
import { acknowledge, prepareAcknowledgement } from './acknowledge.js';
import { Problem, onSubmit, request, showProblem } from './api.js';
import { toast } from './dom.js';
import { refresh } from './live.js';

/**
 * Wires a dialog, if the page has it. `send` gets the form's values and the data of the button that
 * opened it, and the button that sent the form. It returns what to tell the user, or nothing to stay open.
 */
export function dialog(id, send, prepare) {
  const element = document.getElementById(id);
  if (!element) return;
  const form = element.querySelector('form');
  let opener;
  document.addEventListener('click', event => {
    const button = event.target.closest(`[data-opens="${id}"]`);
    if (!button) return;
    opener = button;
    form.reset();
    showProblem(form, null);
    form.querySelector('[data-shows]')?.replaceChildren(button.dataset.subject);
    prepare?.(form, button.dataset);
    element.showModal();
  });
  form.querySelector('[data-closes]').addEventListener('click', () => element.close());
  // The button may have been replaced by a live update meanwhile.
  element.addEventListener('close', () => document.getElementById(opener.id)?.focus());
  onSubmit(form, async (values, submitter) => {
    const message = await send(values, opener.dataset, submitter);
    refresh();
    if (!message) return;
    element.close();
    toast(message);
  });
}

export async function sendEvent({ note, ...event }) {
  const { body } = await request('POST', '/api/v1/events', { ...event, note: note || undefined });
  const [refusal] = body.rejected;
  if (refusal) throw new Problem(refusal.message, refusal.field);
  return body;
}

export function wireDialogs() {
  dialog('acknowledge', acknowledge, prepareAcknowledgement);
  dialog('dismiss', async (values, { id }) => {
    await request('DELETE', `/api/v1/rejected-events/${id}`);
    location.reload();
  });
  dialog('retract', async ({ note }, { structure, id }) => {
    await sendEvent({ structure, type: 'retraction', retracts: id, note });
    return 'Retracted.';
  });
  dialog('retract-span', async values => {
    const { retractions: [{ matches }] } = await sendEvent({ ...values, structure: document.body.dataset.structure, type: 'retraction' });
    if (matches === 0) throw new Problem(`The retraction matched nothing: ${values.member} has no readings of the sensor '${values.sensor}' on those days. Letter case matters. It is kept, and covers any that arrive later.`, 'sensor');
    return matches === 1 ? '1 reading is retracted.' : `${matches} readings are retracted.`;
  });
}
