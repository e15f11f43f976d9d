// @ts-check
// Requests. While the server is away they wait and try again, so no edit is lost.

import { Part } from "./part.mjs";

/** @import { Fault, Routes } from "../wire.d.ts" */
/**
 * @template Answer
 * @typedef {Answer & { error?: undefined } | { error: Fault }} Reply
 */
/**
 * Carries a request to Python. It resolves to the answer, or to null if Python is out of reach.
 * @typedef {(route: string, body?: Blob | string, signal?: AbortSignal) => Promise<any>} Transport
 */

const RETRY_MS = 1000;

/** @param {number} ms */
export const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

/**
 * While Python starts in the browser, the `share` that is downloaded; or else its `failure`.
 * @typedef {{ share?: number, failure?: "download" | "stopped", retry?: () => unknown }} EngineStatus
 * @typedef {{ offline: boolean, engine: EngineStatus | null }} State
 */

/** @extends {Part<State>} */
export class Server extends Part {
  #transport;

  /** @param {import("./lab.mjs").Lab} lab @param {Transport | null} transport */
  constructor(lab, transport) {
    super(lab, { offline: false, engine: null });
    this.#transport = transport;
  }

  /** An exported page has none. */
  get exists() {
    return Boolean(this.#transport);
  }

  /** Whether a request would be worked on now. */
  get isAtHand() {
    return this.exists && !this.state.offline && !this.state.engine;
  }

  /** @param {EngineStatus | null} engine Null once it is ready. */
  hear(engine) {
    this.set({ engine });
    // Until now the picture may have been a prepared one, which suits no view exactly.
    if (!engine && this.lab.isDrawn && !this.lab.editor.state.editing) this.lab.drawing.refresh();
  }

  /**
   * A request that is aborted never resolves.
   * @template {keyof Routes} Route
   * @param {Route} route
   * @param {Routes[Route]["request"]} [request]
   * @param {AbortSignal} [signal]
   * @returns {Promise<Reply<Routes[Route]["answer"]>>}
   */
  async ask(route, request, signal) {
    if (!this.#transport) return { error: { message: "This page has no server." } };
    const isRaw = request instanceof Blob || typeof request === "string";
    const body = isRaw ? request : JSON.stringify(request);
    for (;;) {
      const answer = await this.#transport(route, body, signal);
      if (signal?.aborted) return new Promise(() => {});
      if (this.state.offline !== !answer) this.set({ offline: !answer });
      if (answer) return answer;
      await pause(RETRY_MS);
    }
  }
}
