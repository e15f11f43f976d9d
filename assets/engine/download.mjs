// @ts-check
// Fetch the engine's archives, in the worker, so that the page's own thread stays free.

/** @import { Archive } from "../wire.d.ts" */

const REPORTS = 10; // of progress, for each archive

export class DownloadError extends Error {}

/** @param {Archive} archive @param {RequestCache} cache @param {(more: number) => void} onBytes */
export async function download({ file, bytes }, cache, onBytes) {
  const chunks = [];
  let unreported = 0;
  try {
    const reader = (await fetch(file, { cache })).body?.getReader();
    for (let next = await reader?.read(); next?.value; next = await reader?.read()) {
      chunks.push(next.value);
      unreported += next.value.length;
      if (unreported < bytes / REPORTS) continue;
      onBytes(unreported);
      unreported = 0;
    }
  } catch {
    throw new DownloadError(`${file} did not arrive`);
  }
  onBytes(unreported);
  const blob = new Blob(chunks);
  if (blob.size !== bytes) throw new DownloadError(`something else came in place of ${file}`);
  return blob;
}
