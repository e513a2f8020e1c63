// What the fields of an index are good for, judged from its settings and its first documents.
import { call, describe, indexPath } from './api.js';
import { looksLikeHtml, urlOf, valuesOf } from './values.js';

const SAMPLE = 200;
const MAX_FACETS = 6;
const MAX_RANGES = 3;
const SHORT = 40;
const shapes = new Map();

export const forgetShape = (index) => shapes.delete(index);

export async function shapeOf(index) {
  if (!shapes.has(index)) {
    const [about, { hits }] = await Promise.all([describe(index), call(`${indexPath(index)}/search?limit=${SAMPLE}`)]);
    if (hits.length === 0) return judge([], about?.settings);
    shapes.set(index, judge(hits, about?.settings));
  }
  return shapes.get(index);
}

/** The settings are unknown to a key that may only search. */
function judge(hits, settings) {
  const all = columnsOf(hits, settings?.types ?? {});
  const columns = all.filter(({ field }) => field !== (settings?.idField ?? 'id'));
  const isLog = columns.length === 1 && columns[0].field === 'content';
  const heading = isLog ? undefined : best(columns, headingScore);
  const rest = columns.filter((column) => column !== heading);
  const text = best(rest, (column) => (column.kind === 'text' && (column.length > SHORT || column.hasTags) ? column.length : 0));
  const picture = best(rest, (column) => column.kind === 'url' && isPicture(column));
  const price = best(rest, (column) => /\b(price|cost|amount)\b/.test(column.name) && column.share(/\d/) / column.name.length);
  const common = rest.filter((column) => column.documents >= hits.length / 5 && column !== text);
  const ranges = common.filter((column) => isRange(column) || (column === price && column.kind === 'number'))
    .toSorted((a, b) => (b === price) - (a === price) || isNamedRange(b) - isNamedRange(a)).slice(0, MAX_RANGES);
  const facets = common.filter((column) => !ranges.includes(column) && isFacet(column))
    .toSorted((a, b) => facetScore(b) - facetScore(a)).slice(0, MAX_FACETS);
  return {
    settings,
    isLog,
    columns: all,
    heading: heading?.field,
    text: text?.field,
    picture: picture?.field,
    price: price?.field,
    ranges,
    facets: facets.map(({ field }) => field),
    ids: columns.filter(isId).map(({ field }) => field),
    hasTags: (field) => columns.some((column) => column.field === field && column.hasTags),
  };
}

function columnsOf(hits, types) {
  const byField = Map.groupBy(hits.flatMap((hit) => valuesOf(hit.document).map((value) => ({ ...value, hit }))), ({ field }) => field);
  return [...byField].map(([field, values]) => {
    const type = Object.hasOwn(types, field) ? types[field] : '';
    const texts = values.flatMap(({ text }) => (type === 'list' ? text.split(/[,;|\n]/).map((item) => item.trim()) : [text]));
    const share = (test) => texts.filter((text) => (test instanceof RegExp ? test.test(text) : test(text))).length / texts.length;
    return {
      field,
      share,
      name: field.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2').replace(/[_\W]+/g, ' ').toLowerCase().trim(),
      kind: kindOf(type, share),
      hasTags: type === 'html' || share(looksLikeHtml) > 0.3,
      isList: type === 'list' || values.some(({ path }) => path !== field),
      documents: new Set(values.map(({ hit }) => hit)).size,
      distinct: new Set(texts).size,
      variety: new Set(texts).size / texts.length,
      length: texts.reduce((sum, text) => sum + text.length, 0) / texts.length,
    };
  });
}

function kindOf(type, share) {
  if (type.startsWith('number') || (!type && share(/^-?(0|[1-9]\d*)(\.\d+)?$/) > 0.9)) return 'number';
  if (type.startsWith('date')) return 'date';
  return share((text) => urlOf(text)) > 0.8 ? 'url' : 'text';
}

/** The first with the highest score, if any is above zero. */
function best(columns, score) {
  return columns.filter((column) => score(column) > 0).toSorted((a, b) => score(b) - score(a))[0];
}

function headingScore(column) {
  const { kind, name, length, variety, isList, hasTags, share } = column;
  if (kind !== 'text' || isList || hasTags || length > 4 * SHORT || share(/^[\da-f-]{16,}$|^\d{4}-\d\d-\d\d/i) > 0.5) return 0;
  if (/^(title|name|headline|subject)$/.test(name)) return 10;
  const isNamed = /\b(title|name|headline|subject|label|question)\b/.test(name);
  return isNamed || (variety > 0.6 && share(/\p{L}{2}/u) > 0.5) ? 2 * variety + share(/\p{L} \p{L}/u) + isNamed - length / 100 : 0;
}

function isPicture({ name, share }) {
  return /\b(img|images?|photos?|pictures?|thumb(nail)?|cover|poster|avatar|logo)\b/.test(name)
    || share(/\.(jpe?g|png|webp|gif|avif|svg)(\?|$)/i) > 0.5;
}

const isId = ({ name }) => /\b(id|uuid|guid|handle|slug)$/.test(name);

const isCode = ({ name }) => /\b(id|isbn\d*|ean|upc|sku|zip|phone|code|barcode|handle|slug|lat|lng|lon|latitude|longitude)\b/.test(name);

const isRange = (column) => !isCode(column) && (column.kind === 'date' ? column.distinct > 1 : column.kind === 'number' && column.distinct > 6);

const isNamedRange = ({ kind, name }) => kind === 'date' || /\b(year|ratings?|stars|score|minutes|time|size|stock)\b/.test(name);

const isNamedFacet = ({ name }) => /\b(categor\w+|brand|vendor|type|kind|tags?|genres?|authors?|colou?r|size|level|status|cuisine)\b/.test(name);

function isFacet(column) {
  const recurs = column.variety <= (isNamedFacet(column) ? 1 : 0.5);
  return column.kind !== 'url' && !isRange(column) && !isId(column)
    && column.distinct > 1 && recurs && column.length <= SHORT;
}

const facetScore = (column) => 2 * isNamedFacet(column) + (column.kind === 'text') - column.variety;
