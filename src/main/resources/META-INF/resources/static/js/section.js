// A drawing of a member's section, to scale, as it is typed.
import { columnParts } from './column-section.js';
import { h, svg } from './dom.js';
import { loadBars } from './load-bars.js';

const MOST_BARS = 60;
const positive = (...values) => values.every(value => value > 0);

export function drawSection(figure, member) {
  const { kind, diameterMm, widthMm: width = diameterMm, heightMm: height = diameterMm, coverMm: cover, bars, compressionBars, stirrups, flange } = member;
  if (!positive(width, height)) return figure.replaceChildren(h('div.blank', 'The section is drawn here, from its width and height on.'));
  const tee = positive(flange?.widthMm, flange?.depthMm);
  const [top, neck] = tee ? [flange.widthMm / 2, Math.min(height, flange.depthMm)] : [width / 2, 0];
  const reach = Math.max(top, width / 2);
  const size = Math.max(2 * reach, height);
  const parts = [svg('path', { class: 'concrete', d: `M${-top} 0H${top}V${neck}H${width / 2}V${height}H${-width / 2}V${neck}H${-top}Z` })];
  const hasBars = positive(cover, bars?.count, bars?.diameterMm);
  if (kind === 'column') {
    parts.splice(0, 1, ...columnParts({ width, height, circular: diameterMm > 0, cover, bars: hasBars ? bars : undefined, tie: stirrups?.diameterMm }));
  } else if (hasBars) {
    if (positive(stirrups?.diameterMm)) {
      const inset = cover - stirrups.diameterMm / 2;
      const [across, down] = [width, height].map(side => Math.max(0, side - 2 * inset));
      parts.push(svg('rect', { class: 'stirrup', x: inset - width / 2, y: inset, width: across, height: down, rx: bars.diameterMm / 2, 'stroke-width': stirrups.diameterMm }));
    }
    parts.push(...layer(bars, width, cover, height - cover - bars.diameterMm / 2));
    if (positive(compressionBars?.count, compressionBars?.diameterMm)) parts.push(...layer(compressionBars, width, cover, cover + compressionBars.diameterMm / 2));
  }
  const caption = `${kind === 'column' && diameterMm > 0 ? 'Diameter' : `${width} ×`} ${height} mm${hasBars ? `, ${bars.count} ${bars.count === 1 ? 'bar' : 'bars'} of ${bars.diameterMm} mm under ${cover} mm of cover` : ''}`;
  const margin = 0.03 * size;
  const viewBox = `${-reach - margin} ${-margin} ${2 * (reach + margin)} ${height + 2 * margin}`;
  figure.replaceChildren(svg('svg', { class: 'section loss-0', viewBox, 'aria-hidden': true }, parts), h('figcaption', caption), ...loadBars(member.loads));
}

function layer({ count, diameterMm }, width, cover, y) {
  const drawn = Math.min(MOST_BARS, Math.ceil(count));
  const span = Math.max(0, width - 2 * cover - diameterMm);
  return Array.from({ length: drawn }, (unused, i) => svg('circle', { cx: drawn === 1 ? 0 : span * (i / (drawn - 1) - 0.5), cy: y, r: diameterMm / 2 }));
}
