// One kind of chart for all pages, drawn by uPlot: lines, dots, bands, horizontal limits and vertical markers.
import uPlot from '/webjars/uplot/dist/uPlot.esm.js';
import { h } from './dom.js';
import * as formats from './formats.js';

export const COLOURS = { main: '#1f5f8b', other: '#c96a12', dark: '#1b2733', assumed: '#6b7885', limit: '#b3261e' };
export const DASHED = [6, 4];

const HEIGHT = 230;
const FAMILY = getComputedStyle(document.documentElement).fontFamily;
const DAY = 86_400;
const drawn = new Map();
const zooms = new Map();

const resizes = new ResizeObserver(entries => {
  for (const { target, contentRect: { width } } of entries) {
    if (!target.isConnected) forget(target);
    else if (width > 0 && !matchMedia('print').matches) drawn.get(target).setSize({ width, height: HEIGHT });
  }
});

function forget(figure) {
  resizes.unobserve(figure);
  drawn.get(figure)?.destroy();
  drawn.delete(figure);
}

export function blank(figure, ...content) {
  forget(figure);
  figure.replaceChildren(h('div.blank', ...content));
}

/**
 * Draws into `figure`.
 *   x, y    {label, min, max, format}; x.time: seconds since 1970; y.log; y.tick formats the axis
 *   series  {label, colour, points: [[x, y]], dash, dots, width}; a y of null is a gap
 *   bands   {label, colour, points: [[x, low, high]]}
 *   limits  {y, label, left, below};  markers {x, label, colour, drop};  zones {from, to, label, colour}
 */
export function chart(figure, { title, x, y, series, bands = [], limits = [], markers = [], zones = [], caption }) {
  forget(figure);
  series = series.filter(one => one.points.length > 0);
  const edges = bands.flatMap(band => [2, 1].map(column => ({ points: band.points.map(point => [point[0], point[column]]) })));
  const all = [...edges, ...series];
  const readout = h('div.readout');
  const canvas = h('div');
  canvas.setAttribute('role', 'img');
  canvas.setAttribute('aria-label', `Chart: ${title}`);
  figure.replaceChildren(...h('div', canvas, readout, legend(series, bands), caption ? h('figcaption', caption) : null).childNodes);

  const key = `${figure.closest('[data-member]')?.dataset.member} ${title}`;
  canvas.addEventListener('dblclick', () => zooms.delete(key), true);

  const plot = new uPlot({
    width: figure.clientWidth,
    height: HEIGHT,
    padding: [10, 14, 0, 0],
    legend: { show: false },
    cursor: { y: false, points: { show: false } },
    tzDate: seconds => uPlot.tzDate(new Date(seconds * 1000), 'Etc/UTC'),
    scales: {
      x: { time: Boolean(x.time), range: xRange(x, all) },
      y: { distr: y.log ? 3 : 1, range: () => [y.min, y.max] },
    },
    axes: [axis(x, 28, x.time ? calendar(x) : { space: 48, values: ticks(x) }), axis(y, 42, { space: 28, values: ticks(y), ...decades(y) })],
    series: [{}, ...all.map(style)],
    bands: bands.map((band, i) => ({ series: [2 * i + 1, 2 * i + 2], fill: wash(band.colour) })),
    hooks: {
      drawClear: [u => drawZones(u, zones)],
      draw: [u => drawMarks(u, limits, markers, zones)],
      setSelect: [u => u.select.width > 0 && zooms.set(key, { min: u.posToVal(u.select.left, 'x'), max: u.posToVal(u.select.left + u.select.width, 'x') })],
      setScale: [u => (figure.dataset.span = `${u.scales.x.min} ${u.scales.x.max}`)],
      setCursor: [u => read(u, readout, x, y, bands, series)],
    },
  }, uPlot.join(all.map(one => [one.points.map(point => point[0]), one.points.map(point => point[1])])), canvas);
  if (zooms.has(key)) plot.setScale('x', zooms.get(key));
  drawn.set(figure, plot);
  resizes.observe(figure);
}

const wash = colour => `${colour}29`;

/** The x range: the configured one while all data is shown, and the user's selection when zoomed. */
function xRange(x, all) {
  const [first, last] = all.flatMap(one => one.points).reduce(([low, high], [at]) => [Math.min(low, at), Math.max(high, at)], [Infinity, -Infinity]);
  return (u, min, max) => (first === last || (min <= first && max >= last) ? [x.min ?? first, x.max ?? last] : [min, max]);
}

function style({ colour, dash, dots, width = 2, points }) {
  if (!colour) return { width: 0, stroke: 'transparent', spanGaps: true, points: { show: false } };
  if (dots || points.length === 1) {
    return { paths: () => null, stroke: colour, points: { show: true, size: dots?.size ?? 7, fill: dots?.hollow ? '#fff' : colour } };
  }
  return { stroke: colour, width, dash, points: { show: false } };
}

function axis({ label }, size, more) {
  const line = { stroke: '#1b273314', width: 1 };
  return { label, size, labelSize: 18, font: `11px ${FAMILY}`, labelFont: `12px ${FAMILY}`, stroke: '#566472', grid: line, ticks: { ...line, size: 4 }, ...more };
}

const ticks = scale => (u, values) => values.map(value => (value == null ? '' : scale.tick?.(value) ?? formats.plain(value, 6)));

function decades({ log, min, max }) {
  if (!log) return {};
  const powers = [];
  const step = Math.ceil(Math.log10(max / min) / 6);
  for (let power = Math.floor(Math.log10(max) + 1e-9); power >= Math.log10(min) - 1e-9; power -= step) powers.unshift(Number(`1e${power}`));
  return { splits: () => powers, filter: (u, values) => values };
}

/** Puts the ticks of a long time axis at round years, which uPlot does not do by itself. */
function calendar({ min, max }) {
  if (max - min < 4 * 365 * DAY) return { space: 66, values: timeTicks };
  const splits = (u, axisIndex, from, to) => {
    const [first, last] = [from, to].map(at => new Date(at * 1000));
    const months = Math.max(1, (to - from) / (30.44 * DAY));
    const room = u.bbox.width / uPlot.pxRatio;
    const step = [1, 3, 6, 12, 24, 60, 120, 240, 600].find(one => room * one / months > (one < 12 ? 66 : 42)) ?? 1200;
    const start = step * Math.floor((12 * first.getUTCFullYear() + first.getUTCMonth()) / step);
    const all = [];
    for (let month = start; month <= 12 * last.getUTCFullYear() + last.getUTCMonth(); month += step) all.push(Date.UTC(Math.floor(month / 12), month % 12) / 1000);
    return all.filter(at => at >= from);
  };
  return { splits, values: (u, values) => timeTicks(u, values, 0, 0, values.length > 1 ? values[1] - values[0] : 28 * DAY) };
}

function timeTicks(u, values, axisIndex, space, step) {
  const format = step >= 360 * DAY ? date => date.getUTCFullYear() : step >= 28 * DAY ? formats.month : step >= DAY ? date => formats.day(date).slice(0, -5) : formats.clock;
  return values.map(value => format(new Date(value * 1000)));
}

function legend(series, bands) {
  const entry = (kind, colour, label) => {
    const sample = h(`i.${kind}`);
    sample.style.color = colour;
    return h('li', sample, label);
  };
  return h('ul.legend',
    series.map(one => entry(one.dots?.hollow ? 'dots.hollow' : one.dots || one.points.length === 1 ? 'dots' : one.dash ? 'dashed' : 'line', one.colour, one.label)),
    bands.map(band => entry('band', wash(band.colour), band.label)));
}

function drawZones(u, zones) {
  const { left, width } = u.bbox;
  u.ctx.save();
  for (const { from, to, colour } of zones) {
    const top = u.valToPos(to, 'y', true);
    u.ctx.fillStyle = colour;
    u.ctx.fillRect(left, top, width, u.valToPos(from, 'y', true) - top);
  }
  u.ctx.restore();
}

function drawMarks(u, limits, markers, zones) {
  const { ctx, bbox: { left, top, width, height } } = u;
  const px = uPlot.pxRatio;
  const line = (colour, dash, x0, y0, x1, y1) => {
    Object.assign(ctx, { strokeStyle: colour, lineWidth: px });
    ctx.setLineDash(dash.map(length => length * px));
    ctx.beginPath();
    ctx.moveTo(x0, y0);
    ctx.lineTo(x1, y1);
    ctx.stroke();
  };
  const taken = [];
  /** Draws a label beside (x, y), moved down as far as needed to clear earlier labels. */
  const label = (text, colour, x, y, leftwards) => {
    const length = ctx.measureText(text).width;
    const from = leftwards || x + length + 4 * px > left + width ? x - length - 4 * px : x + 4 * px;
    const clashes = other => from < other.to + 8 * px && from + length + 8 * px > other.from && Math.abs(y - other.y) < 12 * px;
    while (taken.some(clashes)) y += 13 * px;
    taken.push({ from, to: from + length, y });
    ctx.setLineDash([]);
    Object.assign(ctx, { strokeStyle: '#ffffffd0', lineWidth: 3 * px, lineJoin: 'round', fillStyle: colour });
    ctx.strokeText(text, from, y);
    ctx.fillText(text, from, y);
  };
  ctx.save();
  Object.assign(ctx, { font: `${11 * px}px ${FAMILY}`, textAlign: 'left', textBaseline: 'middle' });
  for (const zone of zones) label(zone.label, '#566472', left, u.valToPos(Math.sqrt(zone.from * zone.to), 'y', true));
  for (const limit of limits) {
    const at = u.valToPos(limit.y, 'y', true);
    line(COLOURS.limit, [4, 3], left, at, left + width, at);
    label(limit.label, COLOURS.limit, limit.left ? left : left + width, at + (limit.below || at - top < 14 * px ? 9 : -8) * px, !limit.left);
  }
  for (const { x, label: text, colour = '#566472', drop = 7 } of markers) {
    if (x < u.scales.x.min || x > u.scales.x.max) continue;
    const at = u.valToPos(x, 'x', true);
    line(colour, [2, 3], at, top, at, top + height);
    label(text, colour, at, top + drop * px);
  }
  ctx.restore();
}

/** Shows the values under the pointer. */
function read(u, readout, x, y, bands, series) {
  const { idx, left } = u.cursor;
  if (idx == null) return readout.replaceChildren();
  const value = column => u.data[column][idx];
  const at = value(0);
  const lines = [x.time ? formats.day(new Date(at * 1000)) : x.format(at)];
  series.forEach((one, i) => {
    const found = value(2 * bands.length + 1 + i);
    if (found != null) lines.push(`${one.label}: ${y.format(found)}`);
  });
  bands.forEach((band, i) => {
    if (value(2 * i + 1) != null) lines.push(`${band.label}: ${y.format(value(2 * i + 2))} to ${y.format(value(2 * i + 1))}`);
  });
  readout.textContent = lines.join('\n');
  const onRight = left > u.over.clientWidth / 2;
  Object.assign(readout.style, { left: onRight ? '64px' : '', right: onRight ? '' : '0' });
}

/** The y axis of a reliability chart. */
export const RELIABILITY = { label: 'Reliability (%)', min: 0, max: 1, tick: value => formats.plain(100 * value), format: formats.chance };
