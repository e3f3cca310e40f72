// A member's charts: steel loss, crack width, corrosion rate, the start of corrosion, and the reliability of each limit state.
// A forecast with no reading behind it is grey, and says so.
import { COLOURS, DASHED, RELIABILITY, blank, chart } from './chart.js';
import * as formats from './formats.js';
import { withMarks } from './sensor-marks.js';
import { interaction, rating } from './strength-charts.js';
import { chloride, surveyMap } from './survey-charts.js';

const YEAR = 365.25 * 86_400;
const XP_YEARS_AHEAD = 25;
const CRACK_YEARS_AHEAD = 5;
const INITIATION_YEARS_AHEAD = 40;
const SENSOR_COLOURS = ['#c96a12', '#6b4fa8', '#1d7a68', '#a8406f', '#7a6a14', '#3b82c4'];

export function drawMembers(root) {
  for (const panel of root.querySelectorAll('[data-charts]')) {
    const member = JSON.parse(panel.dataset.charts);
    for (const figure of panel.querySelectorAll('[data-chart]')) {
      const name = figure.dataset.chart;
      const ofStrength = { rating, interaction }[name];
      if (ofStrength) ofStrength(figure, member, tone(member));
      else ({ xp: steelLoss, crack_width: crack, icorr, initiation, chloride, half_cell: surveyMap, cover: surveyMap }[name] ?? reliability)(figure, member, name);
    }
  }
}

const isAssumed = member => member.forecast.basis === 'prior' || (member.forecast.basis === 'surveyed' && !member.assessment.initiation?.surveyed);
const tone = member => (isAssumed(member) ? COLOURS.assumed : COLOURS.main);
const highest = (...lists) => lists.flat().reduce((most, point) => Math.max(most, point.at(-1)), 0);
const median = points => points.map(([at, { median }]) => [at, median]);
const range = points => points.map(([at, { p05, p95 }]) => [at, p05, p95]);
const ahead = (member, years, pick) => member.forecast.years.slice(0, years + 1).map(year => [member.today + year.yearsFromNow * YEAR, pick(year)]);

/** A line for each sensor and dots for the spot readings, with a caption if any was thinned. */
function readings(member, type, floor = 0) {
  const sources = member.readings.filter(source => source.type === type && source.points.length > 0);
  const series = sources.map((source, i) => ({
    label: source.sensor || 'Spot readings',
    colour: source.sensor ? SENSOR_COLOURS[sources.slice(0, i).filter(other => other.sensor).length] : COLOURS.dark,
    dots: !source.sensor && { size: source.points.length > 60 ? 4 : 7 },
    width: 1.25,
    points: source.points.map(point => [point.at, Math.max(floor, point.value)]),
  }));
  const thinned = way => sources.some(source => source.thinning === way);
  const caption = [
    thinned('extremes') && 'A long record is thinned to its lowest and highest readings.',
    thinned('monthly_peaks') && "A very long record is sampled, with each month's highest reading drawn in the middle of its readings.",
    sources[0]?.sources > sources.length && `${sources.length} of ${sources[0].sources} sources are drawn, those that read highest.`,
  ].filter(Boolean).join(' ');
  return withMarks({ series, caption, points: series.flatMap(one => one.points) }, member, type, floor);
}

function markers(member) {
  const work = type => member.readings.filter(source => source.type === type).flatMap(source => source.points).slice(-4)
    .map(({ at }) => ({ x: at, label: type, colour: '#1d6b45' }));
  return [{ x: member.today, label: 'now' }, ...work('repair'), ...work('treatment')];
}

function timeAxis(...lists) {
  const [min, max] = lists.flat().reduce(([low, high], [at]) => [Math.min(low, at), Math.max(high, at)], [Infinity, -Infinity]);
  const margin = max > min ? 0.03 * (max - min) : YEAR / 2;
  return { label: 'Date (UTC)', time: true, min: min - margin, max: max + margin };
}

function steelLoss(figure, member) {
  const future = ahead(member, XP_YEARS_AHEAD, year => year.xpPercent);
  const past = [...member.forecast.history.map(year => [Date.UTC(year.year, 11, 31) / 1000, year.xpPercent]), future[0]];
  const measured = readings(member, 'xp');
  const band = range([...past, ...future.slice(1)]);
  const colour = tone(member);
  chart(figure, {
    title: `steel loss of ${member.assessment.id}, past and forecast`,
    x: timeAxis(band, measured.points),
    y: { label: 'Steel loss, Xp (%)', min: 0, max: Math.min(100, Math.max(1, 1.08 * highest(band, measured.points))), format: value => `${formats.plain(value)}%` },
    bands: [{ label: '90% range', colour, points: band }],
    series: [
      { label: isAssumed(member) ? 'Assumed' : 'As estimated then', colour, points: past.length > 1 ? median(past) : [] },
      { label: isAssumed(member) ? 'Assumed forecast' : 'Forecast', colour, dash: DASHED, points: median(future) },
      ...measured.series,
    ],
    markers: markers(member),
    caption: measured.caption,
  });
}

function initiation(figure, member) {
  const future = ahead(member, INITIATION_YEARS_AHEAD, year => year.probabilityInitiated);
  const past = [...member.forecast.history.map(year => [Date.UTC(year.year, 11, 31) / 1000, year.probabilityInitiated]), future[0]];
  const colour = tone(member);
  chart(figure, {
    title: `chance that corrosion of ${member.assessment.id} has begun, past and forecast`,
    x: timeAxis(past, future),
    y: { ...RELIABILITY, label: 'Chance that it has begun (%)' },
    series: [
      { label: isAssumed(member) ? 'Assumed' : 'As estimated then', colour, points: past.length > 1 ? past : [] },
      { label: isAssumed(member) ? 'Assumed forecast' : 'Forecast', colour, dash: DASHED, points: future },
    ],
    limits: [{ y: 0.5, label: 'probable', below: true }],
    markers: markers(member),
  });
}

function crack(figure, member) {
  const { limit } = member.assessment.limitStates.cracking;
  const end = member.spallingWidthMm;
  // The models end where the cover spalls, so no wider crack is forecast.
  const seen = member.assessment.surveys?.spalling;
  const spalledIn = seen ? 0 : member.forecast.years.slice(0, CRACK_YEARS_AHEAD + 1).findIndex(year => year.coverProbablySpalled);
  const all = ahead(member, spalledIn < 0 ? CRACK_YEARS_AHEAD : spalledIn, year => year.limitStates.cracking.value);
  const future = spalledIn < 0 ? all : all.slice(0, -1);
  const band = range(future).map(([at, low, high]) => [at, low, Math.min(end, high)]);
  const measured = readings(member, 'crack_width');
  const spalled = spalledIn === 0 ? `The cover has ${seen ? '' : 'probably '}spalled, so no width is forecast.`
    : spalledIn > 0 && `The cover will probably have spalled by ${member.forecast.years[spalledIn].year}, so the forecast ends there.`;
  if (future.length + measured.points.length === 0) return blank(figure, spalled);
  const colour = tone(member);
  chart(figure, {
    title: `crack width of ${member.assessment.id} against its limit`,
    x: timeAxis(all, measured.points),
    y: { label: 'Crack width (mm)', min: 0, max: 1.12 * Math.max(limit, highest(band, measured.points)), format: value => `${formats.plain(value)} mm` },
    bands: band.length > 0 ? [{ label: '90% range', colour, points: band }] : [],
    series: [...measured.series, { label: isAssumed(member) ? 'Assumed forecast' : 'Forecast', colour, dash: DASHED, points: median(future) }],
    limits: [{ y: limit, label: `limit ${limit} mm`, left: true }],
    markers: markers(member),
    caption: [spalled || (highest(band) === end && `The range is cut at ${end} mm, where the cover would spall.`), measured.caption].filter(Boolean).join(' '),
  });
}

function icorr(figure, member) {
  const floor = 0.01;
  const measured = readings(member, 'icorr', floor);
  if (measured.points.length === 0) return blank(figure, 'No corrosion rate has been recorded for this member.');
  const max = Math.max(10, 1.5 * highest(measured.points));
  const x = timeAxis(measured.points);
  chart(figure, {
    title: `corrosion rate of ${member.assessment.id} on the RILEM classes`,
    // Leave room on the left for the names of the corrosion-rate classes.
    x: { ...x, min: x.min - 0.22 * (x.max - x.min) },
    y: { label: 'icorr (µA/cm²)', log: true, min: floor, max, format: value => `${value > floor ? formats.plain(value) : `up to ${floor}`} µA/cm²` },
    zones: [
      { from: floor, to: 0.1, label: 'negligible', colour: '#e9f5ee' },
      { from: 0.1, to: 0.5, label: 'low', colour: '#f7f9fa' },
      { from: 0.5, to: 1, label: 'moderate', colour: '#fdf3dc' },
      { from: 1, to: max, label: 'high', colour: '#fcebea' },
    ],
    series: measured.series,
    markers: markers(member).slice(1),
    caption: measured.caption,
  });
}

function reliability(figure, member, state) {
  const assessed = member.assessment.limitStates[state];
  const models = [['gamma', 'within the limit'], ['weibull', 'like members in service']].map(([name, meaning]) => ({
    name,
    meaning,
    label: formats.words(name),
    life: assessed[name].remainingLifeYears.median,
    colour: isAssumed(member) ? COLOURS.assumed : name === assessed.leading ? COLOURS.main : COLOURS.other,
  }));
  const years = Math.min(100, Math.max(10, 10 * Math.ceil(0.2 * Math.max(...models.map(model => model.life)))));
  chart(figure, {
    title: `${state} reliability of ${member.assessment.id} over time, by both models`,
    x: { label: 'Years from now', format: value => `In ${value} years` },
    y: RELIABILITY,
    series: models.map(({ name, label, meaning, colour }) => ({
      label: `${label}: ${meaning}${isAssumed(member) ? ', assumed' : ''}`,
      colour,
      dash: name === assessed.leading ? undefined : DASHED,
      points: member.forecast.years.slice(0, years + 1).map(year => [year.yearsFromNow, year.limitStates[state][`${name}Reliability`]]),
    })),
    limits: [{ y: member.minReliability, label: `required ${formats.plain(100 * member.minReliability, 6)}%`, below: true }],
    markers: models.filter(model => model.life > 0 && model.life < 100)
      .map(({ life, label, colour }) => ({ x: life, label: `${label} life`, colour, drop: 34 })),
  });
}
