// The shapes of a column's section, in mm. The origin is the middle of its top edge.
import { svg } from './dom.js';

const MOST_BARS = 200;

/**
 * @typedef {object} Column
 * @property {number} width
 * @property {number} height
 * @property {boolean} circular
 * @property {number} cover
 * @property {{count: number, diameterMm: number}} [bars]
 * @property {number} [tie] the ties' diameter
 */

/**
 * @param {Column} column
 * @returns {SVGElement[]}
 */
export function columnParts(column) {
  const { bars, cover, tie } = column;
  const parts = [outline(column, 0, { class: 'concrete' })];
  if (!bars) return parts;
  if (tie) parts.push(outline(column, cover - tie / 2, { class: 'stirrup', 'stroke-width': tie }));
  const count = Math.min(MOST_BARS, Math.ceil(bars.count));
  const inset = cover + bars.diameterMm / 2;
  for (let i = 0; i < count; i++) {
    const [x, y] = column.circular ? onCircle(i / count) : onSquare(i / count);
    const [cx, cy] = [x * (column.width / 2 - inset), column.height / 2 + y * (column.height / 2 - inset)];
    parts.push(svg('circle', { cx, cy, r: bars.diameterMm / 2 }));
  }
  return parts;
}

/**
 * @param {Column} column
 * @param {number} inset
 * @param {Record<string, string | number>} attributes
 * @returns {SVGElement}
 */
function outline({ width, height, circular }, inset, attributes) {
  const [across, down] = [width, height].map(side => Math.max(0, side - 2 * inset));
  const rx = circular ? across / 2 : 0;
  return svg('rect', { ...attributes, x: -across / 2, y: inset, width: across, height: down, rx });
}

/**
 * @param {number} share of the way round, from the top
 * @returns {[number, number]}
 */
const onCircle = share => [Math.sin(2 * Math.PI * share), -Math.cos(2 * Math.PI * share)];

/**
 * @param {number} share of the way round, from the top left corner
 * @returns {[number, number]}
 */
function onSquare(share) {
  const side = Math.floor(4 * share);
  const along = 2 * (4 * share - side) - 1;
  const sign = side < 2 ? 1 : -1;
  return side % 2 === 0 ? [sign * along, -sign] : [sign, sign * along];
}
