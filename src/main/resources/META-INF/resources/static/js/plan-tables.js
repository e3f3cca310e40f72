// The tables and sums that the parts of the Plan page share.
import { h } from './dom.js';
import * as formats from './formats.js';

/** @typedef {{member: string, method: string}} Work */

const MOST_NAMES = 12;

/** @param {number} sum */
export const money = sum => sum.toLocaleString('en-US', { maximumFractionDigits: Math.abs(sum) < 100 ? 4 : 0 });

/** @param {string[]} names */
export const some = names =>
  names.slice(0, MOST_NAMES).join(', ') + (names.length > MOST_NAMES ? ` and ${formats.count(names.length - MOST_NAMES)} more` : '');

/** @param {{structure: string, name: string}} one */
export const link = ({ structure, name }) => Object.assign(h('a', name), { href: `/structures/${encodeURIComponent(structure)}` });

/**
 * One line for each method, with its members.
 * @param {{work: Work[]}} project
 */
export function work({ work: items }) {
  const methods = [...new Set(items.map(item => item.method))];
  return methods.map(method =>
    h('div', h('span.strong', formats.words(method)), ' ', some(items.filter(item => item.method === method).map(item => item.member))),
  );
}

/**
 * A table. A heading that starts with # is that of a column of sums.
 * @param {string} kind its tag and classes
 * @param {string[]} headings
 * @param {unknown[][]} rows
 */
export function table(kind, headings, rows) {
  const labels = headings.map(text => text.replace(/^#/, ''));
  const cell = (/** @type {string} */ tag, /** @type {number} */ column, /** @type {unknown} */ content) => {
    const element = h(headings[column].startsWith('#') ? `${tag}.sum` : `${tag}.breaks`, content);
    element.dataset.label = labels[column];
    return element;
  };
  const head = h(
    'tr',
    labels.map((text, column) => (text ? Object.assign(cell('th', column, text), { scope: 'col' }) : h('td'))),
  );
  const box = h(
    'div.scrolls',
    h(
      kind,
      h('thead', head),
      h(
        'tbody',
        rows.map(cells =>
          h(
            'tr',
            cells.map((content, column) => cell('td', column, content)),
          ),
        ),
      ),
    ),
  );
  return Object.assign(box, { tabIndex: 0 });
}
