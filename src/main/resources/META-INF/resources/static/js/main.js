// Starts what the page needs. An element names its own module in data-module.
import { wireDialogs } from './dialogs.js';
import { follow } from './live.js';
import { wireNumbers } from './numbers.js';
import { keepIdsOffPaper } from './paper.js';
import { wireRecording } from './record.js';
import { wireSensors } from './sensors.js';

wireNumbers();
wireDialogs();
wireRecording();
wireSensors();
follow();
document.querySelector('[data-prints]')?.addEventListener('click', () => print());

addEventListener('beforeprint', () => {
  const folded = [...document.querySelectorAll('details:not([open])')];
  folded.forEach(details => (details.open = true));
  addEventListener('afterprint', () => folded.forEach(details => (details.open = false)), { once: true });
});

const form = document.querySelector('[data-module]');
if (form) (await import(`./${form.dataset.module}.js`)).start(form);

if (document.getElementById('panels')) {
  const [{ drawMembers }, { drawSystem }] = await Promise.all([import('./member-charts.js'), import('./system-charts.js')]);
  const draw = root => {
    keepIdsOffPaper(root);
    drawMembers(root);
    drawSystem(root);
  };
  draw(document);
  document.addEventListener('replaced', event => draw(event.target));
  document.getElementById(location.hash.slice(1))?.scrollIntoView();
}
