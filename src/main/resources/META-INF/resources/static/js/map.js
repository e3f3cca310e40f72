// The portfolio on a Leaflet map.
import * as L from '/webjars/leaflet/dist/leaflet-src.esm.js';
import { request } from './api.js';
import { h } from './dom.js';
import * as formats from './formats.js';

/** The most urgent first. Size tells them apart as well as colour. */
const LOOKS = {
  act_now: { fillColor: '#7d1510', radius: 13 },
  verify: { fillColor: '#a8406f', radius: 11 },
  repair: { fillColor: '#e0452f', radius: 10 },
  plan_repair: { fillColor: '#f2b632', radius: 8.5 },
  inspect: { fillColor: '#ffffff', radius: 7, dashArray: '3 2' },
  monitor: { fillColor: '#2e9160', radius: 6 },
  closed: { fillColor: '#8b98a5', radius: 5 },
};
const MOST_NAMED = 15;

const MOST_DRAWN = 3000;
const CELL_PX = 14;

const kindOf = feature => feature.kind;

export async function start(element) {
  const { tiles, attribution } = element.dataset;
  const map = L.map(element, { preferCanvas: true, maxZoom: 18, minZoom: 1 }).setView([20, 0], 2);
  map.attributionControl.setPrefix('Leaflet');
  L.control.scale({ imperial: false }).addTo(map);
  // Leaflet takes the attribution as markup.
  if (tiles) L.tileLayer(tiles, { attribution: h('span', attribution).innerHTML, referrerPolicy: 'origin' }).addTo(map);
  const points = L.featureGroup().addTo(map);
  const boxes = legend(() => draw());
  const note = document.getElementById('map-note');
  const thinned = note.parentElement.appendChild(h('span'));
  const popup = L.popup();
  let features = [];
  let chosen;

  function draw() {
    const bounds = map.getBounds().pad(0.2);
    const ticked = features.filter(feature => boxes[kindOf(feature)].checked);
    const near = ticked.length > MOST_DRAWN ? ticked.filter(feature => bounds.contains(place(feature))) : ticked;
    const cellOf = feature => String(map.project(place(feature)).divideBy(CELL_PX).floor());
    const shown = near.length > MOST_DRAWN ? [...new Map(near.map(feature => [cellOf(feature), feature])).values()].sort((a, b) => b.urgency - a.urgency) : near;
    thinned.textContent = shown.length < near.length ? ' Where structures overlap, only the most urgent is drawn. Zoom in to see them all.' : '';
    points.clearLayers();
    shown.forEach(feature => marker(feature, shown.length <= MOST_NAMED && element.clientWidth > 600).addTo(points).on('click', event => {
      L.DomEvent.stop(event);
      chosen = feature.structure;
      popup.setLatLng(place(feature)).setContent(described(feature)).openOn(map);
    }));
  }
  map.on('moveend', () => features.length > MOST_DRAWN && draw());

  async function load() {
    const all = (await request('GET', '/map/points')).body;
    const first = features.length === 0;
    // The most urgent are drawn last, and so on top.
    const kinds = Object.keys(LOOKS);
    features = all.map(([structure, name, latitude, longitude, kind, summary]) => ({ structure, name, latitude, longitude, kind, summary, urgency: kinds.indexOf(kind) }))
      .filter(feature => feature.urgency >= 0).sort((a, b) => b.urgency - a.urgency);
    const open = popup.isOpen() && features.find(feature => feature.structure === chosen);
    if (open) popup.setContent(described(open));
    else popup.close();
    for (const [kind, box] of Object.entries(boxes)) box.parentElement.lastChild.textContent = formats.count(features.filter(feature => kindOf(feature) === kind).length);
    const missing = all.length - features.length;
    note.textContent = missing > 0 ? `Not drawn, for want of a location or an assessment: ${formats.count(missing)} of ${formats.count(all.length)}. A location goes in a structure's definition.` : '';
    const wanted = first && features.find(feature => feature.structure === new URLSearchParams(location.search).get('structure'));
    if (first && features.length > 0) map.fitBounds(wanted ? [place(wanted)] : bulk(features), { padding: [element.clientWidth / 6, 40], maxZoom: 14, animate: false });
    if (wanted) {
      chosen = wanted.structure;
      popup.setLatLng(place(wanted)).setContent(described(wanted)).openOn(map);
    }
    draw();
  }

  // A large portfolio is slow to fetch, and so is fetched less often.
  let token;
  let notBefore = 0;
  async function update(detail) {
    const begun = performance.now();
    if (detail === token || begun < notBefore) return;
    notBefore = Infinity;
    await load().then(() => (token = detail), problem => (note.textContent = problem.message));
    notBefore = begun + 30 * (performance.now() - begun);
  }
  await update(document.body.dataset.token);
  document.addEventListener('changed', event => update(event.detail));
}

const place = ({ latitude, longitude }) => [latitude, longitude];

/** The corners around all but the outermost hundredth, so that one wrong coordinate does not shrink the rest. */
function bulk(features) {
  const cut = features.length < 50 ? 0 : Math.ceil(features.length / 100);
  const sorted = ['latitude', 'longitude'].map(axis => features.map(feature => feature[axis]).sort((a, b) => a - b));
  return [sorted.map(values => values[cut]), sorted.map(values => values.at(-1 - cut))];
}

function described({ structure, name, kind, summary }) {
  const link = Object.assign(h('a.strong', name), { href: `/structures/${structure}` });
  return h('div', link, h('p', `${formats.words(kind)}: ${summary ?? 'No member has been described or inspected'}`));
}

function marker(feature, named) {
  const look = LOOKS[kindOf(feature)];
  return L.circleMarker(place(feature), { color: '#1b2733', weight: 1.2, fillOpacity: 1, ...look })
    .bindTooltip(h('span', feature.name), { permanent: named, direction: 'right', offset: [look.radius, 0] });
}

/** A checkbox for each action, by its name. */
function legend(onChange) {
  return Object.fromEntries(Object.entries(LOOKS).map(([kind, { fillColor, radius }]) => {
    const box = Object.assign(h('input'), { type: 'checkbox', checked: true, value: kind, onchange: onChange });
    const dot = h('i.dot');
    Object.assign(dot.style, { background: fillColor, width: `${1.6 * radius}px` });
    document.getElementById('map-actions').append(h('label.check', box, dot, formats.words(kind), h('span.quiet')));
    return [kind, box];
  }));
}
