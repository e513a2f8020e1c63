// A hit as a card: a heading, a line of prose, and a few short fields. Whatever matched is shown.
import { element, snippet } from './dom.js';

const MAX_DETAILS = 6;
const SHORT = 40;
const LONG = 200;

/** Each value that is not empty, with its field and its path, named as the server names them. */
export function valuesOf(node, field = null, path = null) {
  if (Array.isArray(node)) return node.flatMap((item, i) => valuesOf(item, field, `${path}[${i}]`));
  if (node === null || node === '') return [];
  if (typeof node !== 'object') return [{ field, path, text: String(node) }];
  const under = (parent, name) => (parent === null ? name : `${parent}.${name}`);
  return Object.entries(node).flatMap(([name, item]) => valuesOf(item, under(field, name), under(path, name)));
}

export function card(hit) {
  const values = valuesOf(hit.document);
  const isMarked = ({ path }) => Object.hasOwn(hit.highlights, path);
  const shown = (value) => (isMarked(value) ? snippet(hit.highlights[value.path]) : [shorten(value.text)]);
  const heading = values.find(({ field }) => /^(title|name)$/i.test(field));
  const rest = values.filter((value) => value !== heading && (value.text !== hit.id || isMarked(value)));
  const isProse = ({ field, text }) => field === 'content' || (text.length > SHORT && !/^https?:/.test(text));
  const prose = rest.filter(isProse).filter((value, i) => i === 0 || isMarked(value));

  const details = new Map();
  for (const value of rest.filter((each) => !isProse(each))) {
    const hasRoom = details.size < MAX_DETAILS || details.has(value.field);
    if (isMarked(value) || (hasRoom && value.text.length <= SHORT && (details.get(value.field)?.length ?? 0) < 12)) {
      details.set(value.field, [...(details.has(value.field) ? [...details.get(value.field), ', '] : []), ...shown(value)]);
    }
  }
  return element('li', { class: 'hit card' },
    element('h2', heading ? { dir: 'auto' } : { class: 'quiet' }, ...(heading ? shown(heading) : [hit.id])),
    ...prose.map((value) => element('p', { dir: 'auto' }, ...shown(value))),
    element('dl', {}, ...[...details].map(([field, nodes]) =>
      element('div', {}, element('dt', {}, field), element('dd', { dir: 'auto' }, ...nodes)))));
}

function shorten(text) {
  return text.length > LONG ? `${[...text.slice(0, 2 * LONG)].slice(0, LONG).join('')}…` : text;
}
