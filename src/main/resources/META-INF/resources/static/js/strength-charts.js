// A member's rating factor over time, and a column's envelopes of axial force and moment.
import { COLOURS, chart, DASHED } from './chart.js';
import * as formats from './formats.js';

const draw = /** @type {(figure: HTMLElement, options: object) => void} */ (chart);

/**
 * @typedef {{axialKn: number, momentKnm: number}} Forces
 * @typedef {object} Member
 * @property {{id: string, rating: {sound: number, yearsToLimit: {median: number}}}} assessment
 * @property {object} forecast
 * @property {{year: number, rating: {median: number, cautious: number}}[]} forecast.years
 * @property {{sound: Forces[], corroded: Forces[], loads: Forces[], factored: boolean}} forecast.interaction
 */

/**
 * @param {HTMLElement} figure
 * @param {Member} member
 * @param {string} colour
 */
export function rating(figure, { assessment, forecast }, colour) {
  const { sound, yearsToLimit } = assessment.rating;
  const span = Math.min(100, Math.max(20, 10 * Math.ceil(0.15 * yearsToLimit.median)));
  const years = forecast.years.slice(0, span + 1);
  draw(figure, {
    title: `rating factor of ${assessment.id} over time`,
    x: { label: 'Year', format: String, tick: String },
    y: { label: 'Rating factor', min: 0, max: 1.1 * Math.max(1, sound), format: formats.plain },
    series: [
      { label: 'At the median loss', colour, points: years.map(one => [one.year, one.rating.median]) },
      { label: 'Cautious', colour, dash: DASHED, points: years.map(one => [one.year, one.rating.cautious]) },
      { label: 'When sound', colour: COLOURS.assumed, width: 1, points: years.map(one => [one.year, sound]) },
    ],
    limits: [{ y: 1, label: 'just carries its vehicle', below: true }],
  });
}

/**
 * @param {HTMLElement} figure
 * @param {Member} member
 * @param {string} colour
 */
export function interaction(figure, { assessment, forecast }, colour) {
  const { sound, corroded, loads } = forecast.interaction;
  /** @type {(forces: Forces[]) => number[][]} */
  const points = forces => forces.map(one => [one.axialKn, one.momentKnm]).sort((a, b) => a[0] - b[0]);
  const all = [...sound, ...loads];
  const axial = all.map(one => one.axialKn);
  draw(figure, {
    title: `axial force and moment that ${assessment.id} resists, sound and corroded`,
    x: {
      label: 'Axial force (kN), compression positive',
      min: Math.min(...axial),
      max: 1.03 * Math.max(...axial),
      format: (/** @type {number} */ value) => `${formats.plain(value, 4)} kN`,
    },
    y: {
      label: 'Moment (kNm)',
      min: 0,
      max: 1.1 * Math.max(...all.map(one => one.momentKnm)),
      format: (/** @type {number} */ value) => `${formats.plain(value, 4)} kNm`,
    },
    series: [
      { label: 'Sound', colour: COLOURS.assumed, dash: DASHED, points: points(sound) },
      { label: 'Corroded', colour, points: points(corroded) },
      { label: 'Factored load', colour: COLOURS.limit, dots: { size: 8 }, points: points(loads) },
    ],
  });
}
