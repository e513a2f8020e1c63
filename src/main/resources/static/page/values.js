// The values of a document, and their text.
import { element } from './dom.js';

/** Each value that is not empty, with its field and its path, named as the server names them. */
export function valuesOf(node, field = null, path = null) {
  if (Array.isArray(node)) return node.flatMap((item, i) => valuesOf(item, field, `${path}[${i}]`));
  if (node === null || node === '') return [];
  if (typeof node !== 'object') return [{ field, path, text: String(node) }];
  const under = (parent, name) => (parent === null ? name : `${parent}.${name}`);
  return Object.entries(node).flatMap(([name, item]) => valuesOf(item, under(field, name), under(path, name)));
}

/** Null for all but an http or https URL, so that no value can be a script. */
export function urlOf(text) {
  return /^https?:\/\/\S+$/i.test(text) && URL.canParse(text) ? new URL(text) : null;
}

export const looksLikeHtml = (text) => /<\/(p|div|span|ul|ol|li|b|i|em|strong|a|h\d|td)>|<br ?\/?>/i.test(text);

const ENTITIES = new Map(Object.entries({
  amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", nbsp: ' ', ndash: '–', mdash: '—', hellip: '…', deg: '°', euro: '€',
  lsquo: '‘', rsquo: '’', ldquo: '“', rdquo: '”', copy: '©', reg: '®', trade: '™', times: '×', pound: '£', szlig: 'ß',
}));
const ACCENTS = { acute: '\u0301', grave: '\u0300', uml: '\u0308', circ: '\u0302', tilde: '\u0303', cedil: '\u0327' };

function decoded(html) {
  return html.replace(/&(#x?[\da-f]{1,6}|\w+);/gi, (entity, name) => {
    const [, letter, accent] = name.match(/^(\w)(acute|grave|uml|circ|tilde|cedil)$/) ?? [];
    const code = name.startsWith('#') ? Number(`0${name.slice(1)}`) : 0;
    if (code > 0 && code <= 0x10ffff) return String.fromCodePoint(code);
    return letter ? (letter + ACCENTS[accent]).normalize() : (ENTITIES.get(name) ?? entity);
  });
}

/** The result is only ever shown as text, so a tag that this misses does no harm. */
export function withoutTags(html) {
  const text = html
    .replace(/<(script|style)\b[^]*?(<\/\1>|$)/gi, ' ')
    .replace(/<\/?(a|b|i|u|em|strong|span|sup|sub)\b[^<>]*>/gi, '')
    .replace(/<[a-z/!][^<>]*(>|$)/gi, ' ');
  return decoded(text).replace(/\s+/g, ' ').trim();
}

/** The nodes of one of the server's snippets, in which only the mark tags are not escaped. */
export function snippet(html, hasTags = false) {
  const EDGE = '\uFDD0';
  const text = decoded(html.replaceAll(EDGE, '').replace(/<\/?mark>/g, EDGE));
  return (hasTags ? withoutTags(text) : text).split(EDGE).map((part, i) => (i % 2 ? element('mark', {}, part) : part));
}

export function shortened(text, length) {
  return text.length > length ? `${[...text.slice(0, 2 * length)].slice(0, length).join('')}…` : text;
}
