// Building elements. Text always goes in as text, never as markup.

/** An element; `tag` may carry classes, as in 'p.quiet'. Children are nodes or text. */
export function h(tag, ...children) {
  const [name, ...classes] = tag.split('.');
  const element = document.createElement(name);
  element.classList.add(...classes);
  element.append(...children.flat().filter(child => child != null && child !== false));
  return element;
}

export function svg(tag, attributes, ...children) {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag);
  Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, value));
  element.append(...children.flat());
  return element;
}

export function table(headings, rows) {
  const heads = headings.map(text => Object.assign(h('th', text), { scope: 'col' }));
  const body = rows.map(cells => h('tr', cells.map((cell, i) => {
    const element = h('td.breaks', cell);
    element.dataset.label = headings[i];
    return element;
  })));
  return h('div.scrolls', h('table', h('thead', h('tr', heads)), h('tbody', body)));
}

let toastTimer;

export function toast(text) {
  const element = document.getElementById('toast');
  element.textContent = text;
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => (element.textContent = ''), 7000);
}
