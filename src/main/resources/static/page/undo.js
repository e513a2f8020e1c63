// The way back from an import. The server keeps no old versions, so this tab keeps an export.
import { call, indexPath } from './api.js';

const NDJSON = 'application/x-ndjson';

/** An index of this much heap has some 50 MB of JSON. */
const MAX_MEMORY_BYTES = 150e6;

/** To be called before the import. Gives null if the index is too large to keep, or the key may not read it. */
export async function prepareUndo(index) {
  const path = indexPath(index);
  const about = await call(path, { optional: true }).catch((error) => error);
  if (about instanceof Error) return about.status === 404 ? () => call(path, { method: 'DELETE' }) : null;
  const kept = about.memoryBytes > MAX_MEMORY_BYTES
    ? null
    : await call(`${path}/documents`, { exportsAs: NDJSON, optional: true }).catch(() => null);
  const { idField, types, embedder } = about.settings;
  return kept && (async () => {
    await call(`${path}/documents?${new URLSearchParams({ replace: true, idField })}`, kept.size ? { body: kept } : { json: [] });
    await call(path, { method: 'PUT', json: { types, embedder } });
  });
}
