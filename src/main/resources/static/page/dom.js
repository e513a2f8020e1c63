// Everything on the page is built here, from text nodes. No string is ever parsed as markup.

export const byId = (id) => document.getElementById(id);

export function element(tag, attributes = {}, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') node.addEventListener(name, value);
    else node.setAttribute(name, value);
  }
  node.append(...children);
  return node;
}

const ENTITIES = { '&amp;': '&', '&lt;': '<', '&gt;': '>', '&quot;': '"', '&#39;': "'" };

/** The nodes of one of the server's snippets, in which only the mark tags are not escaped. */
export function snippet(html) {
  return html.split(/<\/?mark>/).map((part, i) => {
    const text = part.replace(/&[^;]+;/g, (entity) => ENTITIES[entity] ?? entity);
    return i % 2 ? element('mark', {}, text) : text;
  });
}

export const number = (value) => value.toLocaleString('en');

export const counted = (count, noun, plural = `${noun}s`) => `${number(count)} ${count === 1 ? noun : plural}`;

export function showProblem(error) {
  byId('problem').textContent = error?.message ?? '';
  byId('problem').hidden = !error;
}
