// @ts-check
// The transport of a published lab: Python runs on the reader's own device.

import { Engine } from "./engine.mjs";
import { Prepared } from "./prepared.mjs";

/** @import { EngineStatus } from "../state/server.mjs" */
/** @import { Published } from "../wire.d.ts" */

const WASTED_MS = 2500; // about what it costs to start a worker anew

/** @param {string} file @param {RequestCache} cache @param {(bytes: number) => void} onBytes */
async function download(file, cache, onBytes) {
  const response = await fetch(file, { cache });
  if (!response.ok || !response.body) throw new Error(String(response.status));
  const counting = new TransformStream({
    transform(chunk, next) {
      onBytes(chunk.length);
      next.enqueue(chunk);
    },
  });
  // Bytes, so that the browser keeps them in memory, and not in storage that it may refuse.
  return new Blob([await new Response(response.body.pipeThrough(counting)).arrayBuffer()]);
}

export class LocalPython {
  #published;
  #onStatus;
  #prepared;
  /** Kept, so that a worker can start again with no network. @type {import("./engine.mjs").Archives | null} */
  #archives = null;
  /** @type {RequestCache} */
  #cache = "default";
  #edits;
  /** Studies have a worker of their own, so that none holds up a drag. */
  #studies;
  #onReady = () => {};
  /** @type {Promise<void>} */
  wasReady = new Promise((resolve) => {
    this.#onReady = resolve;
  });

  /** @param {Published} published @param {(status: EngineStatus | null) => void} onStatus */
  constructor(published, onStatus) {
    this.#published = published;
    this.#onStatus = onStatus;
    this.#prepared = new Prepared(published.prepared);
    this.#edits = new Engine(published.worker, (cause) => {
      if (cause) console.warn(cause);
      else this.#onReady();
      onStatus(cause ? { failure: "stopped", retry: this.start } : null);
    });
    this.#studies = new Engine(published.worker, (cause) => {
      if (cause)
        this.#studies.refuseWaiting("The engine for studies did not start on this device.");
    });
  }

  /** Internal: for this project's tests and benchmarks. */
  get facts() {
    const { isReady, heapBytes } = this.#edits;
    return { isReady, heapBytes, isBusy: this.#edits.isBusy || this.#studies.isBusy };
  }

  /** Resolves once the engine's files are here, or have failed to come. */
  start = async () => {
    this.#onStatus({ share: this.#archives ? 1 : 0 });
    this.#archives ??= await this.#download();
    if (this.#archives) this.#edits.start(this.#archives);
    else this.#onStatus({ failure: "download", retry: this.start });
  };

  async #download() {
    const { bytes, ...files } = this.#published;
    let loaded = 0;
    let shown = 0;
    /** @param {number} more */
    const count = (more) => {
      loaded += more;
      if (loaded < shown + bytes / 50 && loaded < bytes) return;
      shown = loaded;
      this.#onStatus({ share: loaded / bytes });
    };
    const [runtime, packages] = await Promise.all(
      [files.runtime, files.packages].map((file) =>
        download(file, this.#cache, count).catch(() => null),
      ),
    );
    this.#cache = "reload"; // if this has failed, the browser may have kept something else
    return runtime && packages && loaded === bytes ? { runtime, packages } : null;
  }

  /** @type {import("../state/server.mjs").Transport} */
  transport = async (route, body, signal) => {
    if (route === "study") return this.#study(body, signal);
    const prepared = !this.#edits.isReady && (await this.#prepared.answer(route, body));
    return prepared || this.#edits.ask(route, body, signal);
  };

  /** @param {Blob | string} [body] @param {AbortSignal} [signal] */
  async #study(body, signal) {
    const studies = this.#studies;
    await this.wasReady; // the edits' worker gets the processor first
    const archives = /** @type {import("./engine.mjs").Archives} */ (this.#archives);
    const answer = studies.ask("study", body, signal);
    if (!studies.isStarted) studies.start(archives);
    // A study cannot be interrupted, so a long one that is out of date is ended with its worker.
    const timer = setTimeout(() => studies.isWasted && studies.start(archives), WASTED_MS);
    signal?.addEventListener("abort", () => clearTimeout(timer));
    return answer.finally(() => clearTimeout(timer));
  }
}
