// The what-if page: compares a planned repair or treatment with doing nothing.
import { Problem, analyse, onSubmit } from './api.js';
import { COLOURS, DASHED, RELIABILITY, chart } from './chart.js';
import { h, table } from './dom.js';
import * as formats from './formats.js';

const REPAIRS = { replace: { keepBars: false }, renew: { keepBars: true, extent: 'full' }, keep: { keepBars: true } };
const LIVES = { gamma: 'the gamma model', weibull: 'the Weibull model', forecast: 'the forecast' };

export function start(form) {
  const boxes = [...form.querySelectorAll('[name=members]')];
  const progress = form.querySelector('progress');
  const output = document.getElementById('comparison');
  form.elements.all?.addEventListener('change', event => boxes.forEach(box => (box.checked = event.target.checked)));
  form.addEventListener('change', () => form.elements.all && (form.elements.all.checked = boxes.every(box => box.checked)));
  form.elements.work.addEventListener('change', () => {
    const { work, effectiveYears } = form.elements;
    effectiveYears.disabled = effectiveYears.parentElement.hidden = work.value in REPAIRS || work.value === 'crack_injection';
  });
  onSubmit(form, async ({ year, work, effectiveYears }) => {
    const members = boxes.filter(box => box.checked).map(box => box.value);
    if (members.length === 0) throw new Problem('Choose at least one member.');
    const how = REPAIRS[work] ?? { treatment: work, effectiveYears: effectiveYears ? Number(effectiveYears) : undefined };
    const plan = { structure: document.body.dataset.structure, members, year: Number(year), ...how };
    output.replaceChildren();
    progress.removeAttribute('value');
    progress.hidden = false;
    try {
      present(output, plan, await analyse('repair-options', plan, done => (progress.value = done)));
    } finally {
      progress.hidden = true;
    }
  });
}

const figure = (text, note, assumed) =>
  h(assumed ? 'span.figure.assumed' : 'span.figure', h('span.value', text), note && h('span.note', note), assumed && h('span.note.basis', 'assumed'));

function life({ remainingLifeYears: { p05, median, p95 }, lifeFrom, yearsAfterWork, member, limitState, basis }, wait) {
  const after = yearsAfterWork && median < wait ? ` · passed before the work, which then gives ${formats.life(yearsAfterWork.median)} years` : '';
  const range = formats.life(p05) === formats.life(p95) ? '' : `${formats.life(p05)} to ${formats.life(p95)} · `;
  return figure(`${formats.life(median)} ${formats.life(median) === '1' ? 'year' : 'years'}`, `${range}${member}, ${limitState}${median > 0 && median < 100 ? `, by ${LIVES[lifeFrom]}` : ''}${after}`, basis === 'prior');
}

const hasStrength = result => result.warnings.every(warning => warning.code !== 'strength_not_assessed');

function rows(result) {
  const { doNothing, repair, repairYear, targetBeta } = result;
  const wait = repairYear - doNothing.years[0].year;
  const row = (label, cell) => [label, cell(doNothing), cell(repair)];
  const inYears = (label, format) => [repairYear, repairYear + 10].map(year =>
    row(`${label} in ${year}`, option => format(option.years.find(one => one.year === year))));
  const chance = kind => year => figure(formats.chance(year[`${kind}Reliability`]), null, year[`${kind}Basis`] === 'prior');
  const beta = ({ beta, betaCautious, betaBasis }) => (beta == null
    ? figure('–', 'could not be worked out')
    : figure(formats.beside(beta, targetBeta), `${beta < targetBeta ? 'below target' : 'target'} ${targetBeta} · cautious ${formats.beside(betaCautious, targetBeta)}`, betaBasis === 'prior'));
  return [
    row('Life to the crack limit, from now', option => life(option.serviceability, wait)),
    ...(hasStrength(result) ? [row('Life to a strength limit, from now', option => life(option.strength, wait))] : []),
    ...inYears('Cracking reliability', chance('serviceability')),
    ...(hasStrength(result) ? inYears('Strength reliability', chance('strength')) : []),
    ...(targetBeta == null ? [] : inYears('β', beta)),
    ...(result.robustness == null ? [] : [row('Robustness', () => figure(result.robustness.toFixed(2)))]),
  ];
}

function present(output, plan, result) {
  const names = plan.members.length > 4 ? `${formats.count(plan.members.length)} members` : plan.members.join(', ');
  const work = formats.words(plan.treatment ?? (plan.keepBars && !plan.extent ? 'patch' : 'full_repair'));
  const label = `${work} in ${result.repairYear}`;
  const bars = plan.treatment ? '' : `, with ${plan.keepBars ? 'the old' : 'new'} bars`;
  const charts = h('div.charts');
  output.replaceChildren(
    ...result.warnings.map(warning => h('p.notice', warning.message)),
    charts,
    h('section.card.flush',
      h('header', h('h2', `${work} of ${names} in ${result.repairYear}`), h('p.quiet', `As of ${formats.day(new Date(result.asOf))}${bars}.`)),
      table(['Figure', 'Doing nothing', label], rows(result))),
    h('p.key', 'Reliability and life are those of the weakest member, and are not about collapse. For cracking and bond, reliability is the chance of being within the limit; for flexure and shear, the share of like members still in service. A life by a model ends when the reliability has halved, and a life by the forecast when its line crosses the limit.'
      + (result.targetBeta == null ? '' : ' The cautious β has every member at the top of its range of steel loss.')),
    h('section.card', h('h2', 'What this assumes'), h('ul.why.facts', result.assumptions.map(text => h('li', text)))));

  let panels = [['Cracking reliability', 'serviceabilityReliability', RELIABILITY], ['Strength reliability', 'strengthReliability', RELIABILITY]];
  const share = { label: 'Share of the limit (%)', min: 0, max: 2, format: value => `${Math.round(100 * value)}%`, tick: value => String(Math.round(100 * value)) };
  const limit = [{ y: 1, label: 'limit' }];
  panels.push(['Forecast crack width', 'serviceabilityShareOfLimit', share, limit], ['Forecast loss of strength', 'strengthShareOfLimit', share, limit]);
  panels = panels.filter(([, field]) => hasStrength(result) || !field.startsWith('strength'));
  if (result.targetBeta != null) {
    const betas = [...result.doNothing.years, ...result.repair.years].map(year => year.beta ?? 0);
    const y = { label: 'β (no unit)', min: Math.min(0, ...betas), max: Math.max(result.targetBeta, ...betas) + 0.5, format: value => value.toFixed(2) };
    panels.push(['Reliability index, β', 'beta', y, [{ y: result.targetBeta, label: `target ${result.targetBeta}`, below: true }]]);
  }
  const figures = panels.map(([title]) => charts.appendChild(h('section.card.plot', h('header', h('h3', title)), h('figure'))).lastChild);
  panels.forEach(([title, field, y, limits], i) => {
    const points = option => option.years.map(year => [year.year, year[field]]).filter(point => point[1] != null);
    // The repair's line follows the do-nothing line up to the repair year, where it steps.
    const before = points(result.doNothing).filter(([year]) => year <= result.repairYear).map(([year, value]) => [year < result.repairYear ? year : year - 0.001, value]);
    chart(figures[i], {
      title: `${title}, with and without the work`,
      x: { label: 'Year', format: value => String(Math.round(value)) },
      y,
      limits,
      series: [
        { label, colour: COLOURS.main, points: [...before, ...points(result.repair).filter(([year]) => year >= result.repairYear)] },
        { label: 'Doing nothing', colour: COLOURS.other, dash: DASHED, points: points(result.doNothing) },
      ],
    });
  });
}
