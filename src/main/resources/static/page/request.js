// The page's state as a search of the API.

export const PAGE_SIZE = 10;
export const LOG_PAGE_SIZE = 50;

const quoted = (text) => JSON.stringify(String(text));

/** A number is bare, so that it is read as JSON whatever the field's own spelling. */
const literal = (value) => (/^-?\d+(\.\d+)?(e[+-]?\d+)?$/i.test(value) ? value : quoted(value));

export const comparison = (field, operator, value) => `${quoted(field)} ${operator} ${literal(value)}`;

/** Ticks in one field widen each other. A day ends at its midnight. */
export function conditionsOf({ ticks, ranges }) {
  return [
    ...[...Map.groupBy(ticks, ({ field }) => field)]
      .map(([field, own]) => `${quoted(field)} IN [${own.map(({ value }) => quoted(value)).join(', ')}]`),
    ...ranges.flatMap(({ field, from, to }) => [
      ...(from ? [comparison(field, '>=', from)] : []),
      ...(to ? [comparison(field, '<=', /^\d{4}-\d\d-\d\d$/.test(to) ? `${to}T23:59:59.999` : to)] : []),
    ]),
  ];
}

/** All that decides which documents match. */
export function matching(state) {
  const { q, mode, exact, typing } = state;
  const hasWords = mode === 'words' || mode === 'hybrid';
  return withoutDefaults({
    q,
    mode: mode !== 'words' && mode,
    match: hasWords && 'best',
    prefix: hasWords && typing && !q.endsWith(' '),
    exact: !hasWords && exact,
    filter: conditionsOf(state).join(' AND '),
  });
}

export function withoutDefaults(parameters) {
  return Object.fromEntries(Object.entries(parameters).filter(([, value]) => value && value.length !== 0));
}

export function asCurl(url, body, hasKey) {
  const forShell = (text) => `'${text.replaceAll("'", "'\\''")}'`;
  const key = hasKey ? ' -H "Authorization: Bearer $STRAND_KEY"' : '';
  return `curl ${forShell(url)}${key} \\\n  -H 'Content-Type: application/json' -d ${forShell(JSON.stringify(body))}`;
}
