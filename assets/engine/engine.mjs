// @ts-check
// One worker, and the requests that wait for it. It hears nothing while it works, so they wait here.

/** @typedef {{ runtime: Blob, packages: Blob }} Archives */
/** @typedef {{ route: string, body: Uint8Array, signal?: AbortSignal, resolve(answer: any): void }} Job */

const START_MS = 180_000;
const DIED = { error: { message: "The engine stopped while it worked on this." } };

export class Engine {
  /** The size of Python's memory at its last answer. */
  heapBytes = 0;
  isReady = false;
  #source;
  #onChange;
  /** @type {Worker | null} */
  #worker = null;
  /** @type {Job[]} */
  #waiting = [];
  /** @type {Job | null} */
  #current = null;
  #timer = 0;

  /**
   * @param {string} source of the worker
   * @param {(failure?: string) => void} onChange It is called once it is ready, and if it fails.
   */
  constructor(source, onChange) {
    this.#source = URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
    this.#onChange = onChange;
  }

  get isStarted() {
    return Boolean(this.#worker);
  }

  get isBusy() {
    return Boolean(this.#current) || this.#waiting.some((job) => !job.signal?.aborted);
  }

  /** Whether it is at work on something that nobody waits for. */
  get isWasted() {
    return Boolean(this.#current?.signal?.aborted);
  }

  /** @param {Archives} archives */
  start(archives) {
    this.stop();
    try {
      this.#worker = new Worker(this.#source, { type: "module" });
    } catch (error) {
      return this.#fail(String(error));
    }
    this.#worker.onmessage = ({ data }) => this.#hear(data);
    this.#worker.onerror = (event) => this.#fail(event.message || "its worker did not start");
    this.#worker.postMessage(archives);
    this.#timer = setTimeout(() => this.#fail("it took too long to start"), START_MS);
  }

  /** The request in hand is refused, since it may be the cause. The others go on waiting. */
  stop() {
    clearTimeout(this.#timer);
    this.#worker?.terminate();
    this.#current?.resolve(DIED);
    this.#worker = this.#current = null;
    this.isReady = false;
  }

  /** @param {string} message */
  refuseWaiting(message) {
    for (const job of this.#waiting.splice(0)) job.resolve({ error: { message } });
  }

  /** @type {import("../state/server.mjs").Transport} */
  ask = async (route, content = "", signal) => {
    const body =
      typeof content === "string"
        ? new TextEncoder().encode(content)
        : new Uint8Array(await content.arrayBuffer());
    return new Promise((resolve) => {
      this.#waiting.push({ route, body, signal, resolve });
      this.#next();
    });
  };

  #next() {
    if (!this.isReady || this.#current) return;
    this.#waiting = this.#waiting.filter((job) => !job.signal?.aborted);
    this.#current = this.#waiting.shift() ?? null;
    if (!this.#current) return;
    const { route, body } = this.#current;
    this.#worker?.postMessage({ route, body });
  }

  /** @param {{ fatal?: string, text?: string, heapBytes?: number }} message */
  #hear({ fatal, text, heapBytes = 0 }) {
    if (fatal) return this.#fail(fatal);
    if (text) {
      this.heapBytes = heapBytes;
      this.#current?.resolve(JSON.parse(text));
      this.#current = null;
    } else {
      clearTimeout(this.#timer);
      this.isReady = true;
      this.#onChange();
    }
    this.#next();
  }

  /** @param {string} cause */
  #fail(cause) {
    this.stop();
    this.#onChange(cause);
  }
}
