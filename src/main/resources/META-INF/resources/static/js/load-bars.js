// A member's load effects as they are typed: one bar for each, divided into its three parts.
import { h } from './dom.js';
import * as formats from './formats.js';

/** @typedef {{permanent?: number, surfacing?: number, live?: number}} Effect */

const PARTS = /** @type {const} */ (['permanent', 'surfacing', 'live']);
const EFFECTS = /** @type {const} */ ([
  ['momentKnm', 'Moment', 'kNm'],
  ['shearKn', 'Shear', 'kN'],
  ['axialKn', 'Axial force', 'kN'],
]);

/**
 * @param {{momentKnm?: Effect, shearKn?: Effect, axialKn?: Effect} | undefined} loads
 * @returns {HTMLElement[]}
 */
export function loadBars(loads) {
  return EFFECTS.flatMap(([field, label, unit]) => {
    const parts = PARTS.map(name => ({ name, size: loads?.[field]?.[name] ?? 0 })).filter(part => part.size > 0);
    if (parts.length === 0) return [];
    const pieces = parts.map(({ name, size }) => {
      const piece = h(`i.${name}`);
      piece.style.flexGrow = String(size);
      return piece;
    });
    const sum = parts.map(({ name, size }) => `${formats.plain(size, 6)} ${name}`).join(' + ');
    return [h('div.load', h('p', `${label}, ${unit}: ${sum}`), h('div', pieces))];
  });
}
