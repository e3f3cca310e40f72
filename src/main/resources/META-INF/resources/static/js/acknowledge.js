// The dialog that acknowledges an alert. It names the version that it shows, so that no worse one is acknowledged unseen.
import { Problem, request } from './api.js';
import { refresh } from './live.js';

/** @param {string} selector */
const element = selector => /** @type {HTMLElement} */ (document.querySelector(selector));

/**
 * @param {HTMLFormElement} form
 * @param {DOMStringMap} alert the data of the button that opened the dialog
 */
export function prepareAcknowledgement(form, alert) {
  element('#acknowledge-stays').hidden = 'ends' in alert;
  element('#acknowledge-ends').hidden = !('ends' in alert);
  /** @type {HTMLTextAreaElement} */ (form.elements.namedItem('comment')).required = 'comments' in alert;
}

/**
 * Shows the alert as it is now, so that the next click acknowledges that.
 * @param {DOMStringMap} shown
 * @param {{version: number, message: string}} now
 */
function changed(shown, now) {
  Object.assign(shown, { version: now.version, subject: now.message });
  element('#acknowledge [data-shows]').textContent = now.message;
  refresh();
  return new Problem('This alert has changed since you opened it, and is not acknowledged. Read it above, and acknowledge it again.');
}

/**
 * @param {{comment: string}} values
 * @param {DOMStringMap} shown
 */
export async function acknowledge({ comment }, shown) {
  const path = `/api/v1/alerts/${shown.id}`;
  const read = async () => (await request('GET', path)).body;
  // Figures can grow without a new version, so the words are compared too.
  const now = await read();
  if (now.message !== shown.subject) throw changed(shown, now);
  try {
    await request('POST', `${path}/acknowledgement`, { comment: comment || undefined, version: Number(shown.version) });
  } catch (problem) {
    throw problem instanceof Problem && problem.status === 409 ? changed(shown, await read()) : problem;
  }
  return 'Acknowledged.';
}
