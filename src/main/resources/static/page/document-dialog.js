// A hit, opened: its whole document, where it matched, and the documents that are like it.
import { call, indexPath, latestOnly } from './api.js';
import { byId, counted, element, marked } from './dom.js';
import { headingOf } from './hits.js';
import { pictureOf } from './pictures.js';
import { urlWith } from './state.js';
import { shortened, urlOf, valuesOf, withoutTags } from './values.js';

const MAX_VALUES = 300;
const MAX_TEXT = 20_000;

export function openDocument(hit, index, shape) {
  const values = valuesOf(hit.document);
  byId('document-title').textContent = headingOf(hit, shape);
  byId('document-body').replaceChildren(
    ...pictureOf(hit, shape),
    element('dl', {}, ...values.slice(0, MAX_VALUES).flatMap((value) =>
      [element('dt', {}, value.path), element('dd', { dir: 'auto' }, shown(value, hit, shape))])),
    ...(hit.matches?.length ? [matchList(hit.matches, values)] : []),
    element('details', {}, element('summary', {}, `The JSON of ${hit.id}`), element('pre', {}, JSON.stringify(hit.document, null, 2))),
  );
  byId('similar').replaceChildren();
  showSimilar(hit.id, index, shape);
  if (!byId('document').open) byId('document').showModal();
  byId('close-document').focus();
}

function shown({ field, path, text }, hit, shape) {
  const url = urlOf(text);
  if (url) return element('a', { href: url.href, target: '_blank', rel: 'noopener noreferrer' }, text);
  if (shape.hasTags(field)) return shortened(withoutTags(text), MAX_TEXT);
  return marked(shortened(text, MAX_TEXT), (hit.matches ?? []).filter((match) => match.field === path));
}

function matchList(matches, values) {
  const item = ({ field, start, end }) => element('li', {},
    element('mark', {}, shortened(values.find(({ path }) => path === field)?.text.slice(start, end) ?? '', 80)),
    element('span', { class: 'quiet' }, ` in ${field}, from ${start} to ${end}`));
  return element('details', { id: 'matches', open: matches.length <= 5 ? '' : undefined },
    element('summary', {}, counted(matches.length, 'match', 'matches')), element('ul', {}, ...matches.map(item)));
}

const showSimilar = latestOnly(
  (id, index, { settings }) => (settings?.embedder === null
    ? null
    : call(`${indexPath(index)}/documents/${encodeURIComponent(id)}/similar?limit=5`).catch((error) => error)),
  (reply, id, index, shape) => {
    const link = (hit) => element('li', {},
      element('button', { type: 'button', class: 'link', click: () => openDocument(hit, index, shape) }, headingOf(hit, shape)));
    const excuse = reply === null
      ? ['Turn on search by meaning in ', element('a', { href: urlWith({ view: 'settings' }) }, 'Settings'), ' to see them.']
      : [reply.message ?? 'There are none.'];
    byId('similar').replaceChildren(...(reply?.hits?.length ? reply.hits.map(link) : [element('li', { class: 'quiet' }, ...excuse)]));
  },
);
