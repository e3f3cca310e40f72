// What a print leaves out of a page's sentences.

const EVENT_ID = / \(id [^()]*\)/;

/**
 * Marks the ids of events as for the screen only, since they mean nothing to a client.
 * @param {Node} root
 */
export function keepIdsOffPaper(root) {
  const texts = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  while (texts.nextNode()) {
    const text = /** @type {Text} */ (texts.currentNode);
    const found = EVENT_ID.exec(text.data);
    if (!found || text.parentElement?.closest('.screen, textarea')) continue;
    const range = new Range();
    range.setStart(text, found.index);
    range.setEnd(text, found.index + found[0].length);
    range.surroundContents(Object.assign(document.createElement('span'), { className: 'screen' }));
  }
}
