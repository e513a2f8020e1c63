// A range of numbers or days, over a histogram of the matches. A bar is counted by a search of its own.
import { call, latestOnly } from './api.js';
import { counted, element } from './dom.js';
import { comparison, conditionsOf, matching } from './request.js';
import { go, readState } from './state.js';

const BARS = 10;
const DAY = 86_400_000;

/** The bars wait for a pause in the typing. */
const PAUSE_MILLIS = 200;

export function rangeFacet({ field, kind }) {
  const isDate = kind === 'date';
  const [from, to] = ['from', 'to'].map((end) =>
    element('input', { type: kind, step: isDate ? undefined : 'any', name: end, 'aria-label': `${field} ${end}` }));
  const bars = element('div', { class: 'histogram', role: 'img' });
  const node = element('fieldset', { 'data-field': field },
    element('legend', {}, field), bars, element('div', { class: `ends ${kind}` }, from, to));
  let waiting;

  const draw = latestOnly((state) => count(field, isDate, state), (bins, state) => {
    const range = state.ranges.find((each) => each.field === field);
    const highest = Math.max(1, ...bins.map(({ total }) => total));
    const label = ({ low, high, total }) => `${low} to ${high}: ${counted(total, 'result')}`;
    const place = (value) => (isDate ? Date.parse(value) : Number(value));
    from.placeholder = bins[0]?.low ?? '';
    to.placeholder = bins.at(-1)?.high ?? '';
    bars.ariaLabel = bins.map(label).join('. ') || 'No values';
    bars.replaceChildren(...bins.map((bin) => {
      const isOut = (range?.from && place(bin.high) <= place(range.from)) || (range?.to && place(bin.low) > place(range.to));
      const bar = element('span', { title: label(bin), class: isOut ? 'out' : undefined, click: () => choose(bin.low, bin.high) });
      bar.style.setProperty('--share', bin.total ? Math.max(0.06, bin.total / highest) : 0);
      return bar;
    }));
  });

  function choose(low, high) {
    const others = readState().ranges.filter((range) => range.field !== field);
    go({ page: 1, ranges: low === '' && high === '' ? others : [...others, { field, from: String(low), to: String(high) }] });
  }

  function update() {
    const state = readState();
    const range = state.ranges.find((each) => each.field === field);
    for (const input of [from, to]) {
      if (input !== document.activeElement) input.value = range?.[input.name] ?? '';
    }
    clearTimeout(waiting);
    waiting = setTimeout(() => draw(state), state.typing ? PAUSE_MILLIS : 0);
  }

  node.addEventListener('change', () => choose(from.value, to.value));
  return { node, update };
}

/** Without the field's own range, so that the bars show what widening it would bring. */
async function count(field, isDate, state) {
  const wide = { ...state, ranges: state.ranges.filter((range) => range.field !== field) };
  const run = async (searches) => (await call('api/search', {
    json: { searches: searches.map((own) => ({ index: state.index, search: { ...matching(wide), limit: 0, record: false, ...own } })) },
  })).results;
  const [{ stats }] = await run([{ stats: [field] }]);
  if (!stats[field].count) return [];
  const edges = isDate ? dayEdges(stats[field]) : numberEdges(stats[field]);
  const bins = edges.slice(1).map((high, i) => ({ low: edges[i], high }));
  const results = await run(bins.map(({ low, high }, i) => ({
    filter: [...conditionsOf(wide), comparison(field, '>=', low), ...(i + 1 < bins.length ? [comparison(field, '<', high)] : [])].join(' AND '),
  })));
  return bins.map((bin, i) => ({ ...bin, total: results[i].total }));
}

/** Counts such as sales spread over several powers of ten, and get bars that grow alike. */
function numberEdges(stats) {
  const [min, max] = [Number(stats.min), Number(stats.max)];
  const isWide = min >= 0 && max > 200 * Math.max(min, 1);
  const [scale, back] = isWide ? [Math.log1p, Math.expm1] : [Number, Number];
  const digits = isWide ? 2 : Math.min(15, 2 + Math.ceil(Math.log10(Math.max(Math.abs(min), Math.abs(max)) / (max - min) || 1)));
  return edgesOf(min, max, (share) => Number(back(scale(min) + share * (scale(max) - scale(min))).toPrecision(Math.max(2, digits))));
}

function dayEdges(stats) {
  const [min, max] = [stats.min, stats.max].map((date) => Date.parse(date.slice(0, 10)) / DAY);
  return edgesOf(min, max, (share) => Math.round(min + share * (max - min))).map((day) => new Date(day * DAY).toISOString().slice(0, 10));
}

function edgesOf(min, max, edgeAt) {
  const inner = Array.from({ length: BARS - 1 }, (unused, i) => edgeAt((i + 1) / BARS));
  return [min, ...new Set(inner.filter((edge) => edge > min && edge < max)), max];
}
