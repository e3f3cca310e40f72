// Calls to the REST API, and the submission of forms that make such calls.
import { fieldAt, withLabels } from './problems.js';

/** The server requires this header on writes. It also makes an expired login answer 401 instead of redirecting. */
export const HEADERS = { 'X-Requested-With': 'JavaScript' };

/** A failed request, with a message for the user. */
export class Problem extends Error {
  constructor(detail, field, status) {
    super(detail);
    this.field = field;
    this.status = status;
  }
}

let typed = false;
document.addEventListener('input', () => (typed = true));

/** After an expired login, a page in which nothing was typed loads again. Any other stays, so that its text is kept. */
export function requireLogin(status) {
  if (status !== 401) return;
  if (!typed && !document.querySelector('dialog[open]')) location.reload();
  throw new Problem('Your login has expired. What you have typed is kept.', undefined, status);
}

/** A problem in words, with a way to log in again if that is the cure. */
export function told(problem) {
  if (problem.status !== 401) return [problem.message];
  const link = Object.assign(document.createElement('a'), { href: '/', target: '_blank', textContent: 'Log in again in a new tab' });
  return [`${problem.message} `, link, ', then come back and go on.'];
}

/**
 * Sends an object as JSON, or a file as it is, and resolves to {status, body, etag, location}.
 * `onProgress` is called with the share of the body that has been sent.
 */
export async function request(method, path, body, { headers, onProgress } = {}) {
  const xhr = new XMLHttpRequest();
  const isFile = body instanceof Blob;
  xhr.open(method, path);
  xhr.responseType = 'json';
  const type = body && { 'Content-Type': isFile ? 'application/octet-stream' : 'application/json' };
  Object.entries({ ...HEADERS, ...type, ...headers }).forEach(([name, value]) => xhr.setRequestHeader(name, value));
  if (onProgress) xhr.upload.onprogress = event => onProgress(event.loaded / event.total);
  await new Promise(resolve => {
    xhr.onloadend = resolve;
    xhr.send(isFile ? body : body && JSON.stringify(body));
  });
  const { status, response } = xhr;
  requireLogin(status);
  if (status === 0) throw new Problem('The service did not answer. Check the connection and send it again; that is safe.');
  if (status >= 400) throw Object.assign(new Problem(response?.detail ?? `The service answered ${status}.`, response?.field, status), { body: response });
  return { status, body: response, etag: xhr.getResponseHeader('ETag'), location: xhr.getResponseHeader('Location') ?? xhr.getResponseHeader('Content-Location') };
}

/** Runs an analysis and returns its result, polling if the server makes it a background job. Leaving the page cancels it. */
export async function analyse(name, input, onProgress) {
  const first = await request('POST', `/api/v1/analyses/${name}`, input);
  if (first.status !== 202) return first.body;
  const cancel = () => fetch(first.location, { method: 'DELETE', headers: HEADERS, keepalive: true });
  addEventListener('pagehide', cancel);
  let job = first.body;
  while (job.state === 'running') {
    onProgress(job.progress);
    await new Promise(resolve => setTimeout(resolve, 500));
    job = (await request('GET', first.location)).body;
  }
  removeEventListener('pagehide', cancel);
  if (job.state === 'failed') throw new Problem(job.message, job.field);
  return job.result;
}

export function showProblem(form, problem) {
  const message = problem && withLabels(form, problem);
  form.querySelector('.problem').replaceChildren(...(problem ? told({ message, status: problem.status }) : []));
  form.querySelectorAll('[aria-invalid]').forEach(field => field.removeAttribute('aria-invalid'));
  form.querySelector('.beside')?.remove();
  const field = fieldAt(form, problem?.field);
  if (field) {
    field.setAttribute('aria-invalid', 'true');
    for (let folded = field.closest('details'); folded; folded = folded.parentElement.closest('details')) folded.open = true;
    if (form.querySelector('.problem').getBoundingClientRect().top - field.getBoundingClientRect().top > innerHeight / 3) {
      field.closest('label')?.after(Object.assign(document.createElement('p'), { className: 'beside wide', textContent: message }));
    }
    field.focus({ preventScroll: true });
    field.scrollIntoView({ block: 'center' });
  }
}

/** Runs `action` when the form is submitted, unless it is still running, and shows any failure in the form. */
export function onSubmit(form, action) {
  form.addEventListener('submit', async event => {
    event.preventDefault();
    if (form.hasAttribute('aria-busy')) return;
    form.setAttribute('aria-busy', 'true');
    showProblem(form, null);
    try {
      await action(Object.fromEntries(new FormData(form)), event.submitter);
    } catch (problem) {
      showProblem(form, problem);
    } finally {
      form.removeAttribute('aria-busy');
    }
  });
}
