// A hit as a card, or as a line of a log. Whatever matched is shown.
import { element, marked } from './dom.js';
import { pictureOf } from './pictures.js';
import { shortened, snippet, urlOf, valuesOf, withoutTags } from './values.js';

const MAX_DETAILS = 5;
const MAX_ITEMS = 6;
const SHORT = 40;
const LONG = 200;
const LINE = 600;

const plain = ({ field, text }, shape) => (shape.hasTags(field) ? withoutTags(text) : text);

/** Without a heading of its own, a document goes by its first words. */
export function headingOf(hit, shape) {
  const values = valuesOf(hit.document);
  const value = values.find(({ field }) => field === shape.heading)
    ?? values.find(({ field }) => field === shape.text)
    ?? values.find(({ text }) => text !== hit.id && !urlOf(text));
  return value ? shortened(plain(value, shape), value.field === shape.heading ? LONG : 70) : hit.id;
}

export function hitItem(hit, shape, open) {
  return shape.isLog ? line(hit, open) : card(hit, shape, open);
}

function line(hit, click) {
  const text = String(hit.document.content ?? hit.id);
  const matches = hit.matches ?? [];
  const nodes = matches[0]?.end > LINE ? snippet(hit.highlights.content ?? '') : [marked(shortened(text, LINE), matches)];
  return element('li', { class: 'line' }, element('button', { type: 'button', class: 'verbatim', click }, ...nodes));
}

function card(hit, shape, click) {
  const values = valuesOf(hit.document);
  const isMarked = ({ path }) => Object.hasOwn(hit.highlights ?? {}, path);
  // The server's snippet has no tags only if the field has the type html.
  const hasTags = (field) => shape.hasTags(field) && shape.settings?.types[field] !== 'html';
  const shown = (value) =>
    (isMarked(value) ? snippet(hit.highlights[value.path], hasTags(value.field)) : [shortened(plain(value, shape), LONG)]);
  const [heading, text, price] = [shape.heading, shape.text, shape.price].map((role) => values.find(({ field }) => field === role));
  const rest = values.filter((value) => ![text, price].includes(value) && value.text !== heading?.text && !urlOf(value.text));
  const prose = [...(text ? [text] : []), ...rest.filter((value) => value.text.length > SHORT && isMarked(value)).slice(0, 2)];
  const isOfInterest = (value) => isMarked(value) || (value.text !== hit.id && !shape.ids.includes(value.field));
  const brief = rest.filter((value) => value.text.length <= SHORT && isOfInterest(value));
  const isFilter = (field) => shape.facets.includes(field) || shape.ranges.some((range) => range.field === field);
  const importance = ([field, items]) => 2 * items.some(isMarked) + isFilter(field);
  const details = [...Map.groupBy(brief, ({ field }) => field)].toSorted((a, b) => importance(b) - importance(a)).slice(0, MAX_DETAILS);
  const listed = (items) => items.filter((item, i) => i < MAX_ITEMS || isMarked(item)).flatMap((item, i) => [i ? ', ' : '', ...shown(item)]);

  return element('li', { class: 'hit card' },
    ...pictureOf(hit, shape),
    element('div', {},
      element('div', { class: 'row spread' },
        element('h2', { dir: 'auto' }, element('button', { type: 'button', click }, ...(heading ? shown(heading) : [headingOf(hit, shape)]))),
        ...(price ? [element('strong', { class: 'price', title: price.field }, ...shown(price))] : [])),
      ...prose.map((value) => element('p', { dir: 'auto' }, ...shown(value))),
      element('dl', {}, ...details.map(([field, items]) =>
        element('div', {}, element('dt', {}, field), element('dd', { dir: 'auto' }, ...listed(items)))))));
}
