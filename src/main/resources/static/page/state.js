// The page's state is its URL, so any view can be reloaded, shared or gone back to.

const DEFAULTS = { view: 'search', index: '', q: '', mode: 'words', page: 1, typing: false };
const listeners = [];

export function readState() {
  const query = new URLSearchParams(location.search);
  const values = query.getAll('is');
  return {
    view: query.get('view') ?? DEFAULTS.view,
    index: query.get('index') ?? '',
    q: query.get('q') ?? '',
    mode: query.get('mode') === 'substring' ? 'substring' : 'words',
    page: Math.max(1, Number.parseInt(query.get('page'), 10) || 1),
    typing: query.has('typing'),
    filters: query.getAll('where').slice(0, values.length).map((field, i) => ({ field, value: values[i] })),
  };
}

export function urlWith(changes) {
  const { filters, ...plain } = { ...readState(), ...changes };
  const query = new URLSearchParams(Object.entries(plain).filter(([name, value]) => value !== DEFAULTS[name]));
  for (const { field, value } of filters) {
    query.append('where', field);
    query.append('is', value);
  }
  return `?${query}`;
}

/** Keystrokes replace each other in the history. */
export function go(changes, { replace = false } = {}) {
  history[replace ? 'replaceState' : 'pushState'](null, '', urlWith(changes));
  notify();
}

export function onState(listener) {
  listeners.push(listener);
}

function notify() {
  listeners.forEach((listener) => listener(readState()));
}

addEventListener('popstate', notify);
