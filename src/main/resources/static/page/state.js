// The page's state is its URL, so any view can be reloaded, shared or gone back to.

const DEFAULTS = { view: 'search', index: '', q: '', mode: 'words', exact: false, sort: '', page: 1, typing: false };
const MODES = ['words', 'substring', 'regex', 'hybrid'];
const listeners = [];

/** What is left of a search in another index. */
export const FRESH = { q: '', sort: '', page: 1, typing: false, ticks: [], ranges: [] };

export function readState() {
  const query = new URLSearchParams(location.search);
  const at = (name, i) => query.getAll(name)[i] ?? '';
  return {
    view: query.get('view') ?? DEFAULTS.view,
    index: query.get('index') ?? '',
    q: query.get('q') ?? '',
    mode: MODES.find((mode) => mode === query.get('mode')) ?? DEFAULTS.mode,
    exact: query.has('exact'),
    sort: query.get('sort') ?? '',
    page: Math.max(1, Number.parseInt(query.get('page'), 10) || 1),
    typing: query.has('typing'),
    ticks: query.getAll('where').map((field, i) => ({ field, value: at('is', i) })),
    ranges: query.getAll('range').map((field, i) => ({ field, from: at('from', i), to: at('to', i) })),
  };
}

export function urlWith(changes) {
  const { ticks, ranges, ...plain } = { ...readState(), ...changes };
  return `?${new URLSearchParams([
    ...Object.entries(plain).filter(([name, value]) => value !== DEFAULTS[name]),
    ...ticks.flatMap(({ field, value }) => [['where', field], ['is', value]]),
    ...ranges.flatMap(({ field, from, to }) => [['range', field], ['from', from], ['to', to]]),
  ])}`;
}

/** Keystrokes replace each other in the history. */
export function go(changes, { replace = false } = {}) {
  history[replace ? 'replaceState' : 'pushState'](null, '', urlWith(changes));
  notify();
}

export function onState(listener) {
  listeners.push(listener);
}

export function notify() {
  listeners.forEach((listener) => listener(readState()));
}

addEventListener('popstate', notify);
