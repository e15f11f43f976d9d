// @ts-check
// Requests. While the server is away they wait and try again, so no edit is lost.

import { Part } from "./part.mjs";

/** @import { Fault, Routes } from "../wire.d.ts" */
/**
 * @template Answer
 * @typedef {Answer & { error?: undefined } | { error: Fault }} Reply
 */

const RETRY_MS = 1000;
const UNREACHABLE = [502, 503, 504];

/** @param {number} ms */
export const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

/** @typedef {{ offline: boolean }} State */

/** @extends {Part<State>} */
export class Server extends Part {
  /** @param {import("./lab.mjs").Lab} lab @param {string | null} address */
  constructor(lab, address) {
    super(lab, { offline: false });
    this.address = address;
  }

  /**
   * Without a body it is a GET. A request that is aborted never resolves.
   * @template {keyof Routes} Route
   * @param {Route} route
   * @param {Routes[Route]["request"]} [body]
   * @param {AbortSignal} [signal]
   * @returns {Promise<Reply<Routes[Route]["answer"]>>}
   */
  async ask(route, body, signal) {
    if (!this.address) return { error: { message: "This page has no server." } };
    const isRaw = body instanceof Blob || typeof body === "string";
    const options = body ? { method: "POST", body: isRaw ? body : JSON.stringify(body) } : {};
    for (;;) {
      const response = await fetch(this.address + route, { ...options, signal }).catch(() => null);
      const answer = await response?.json().catch(() => null);
      if (signal?.aborted) return new Promise(() => {});
      const offline =
        !response || UNREACHABLE.includes(response.status) || (response.ok && !answer);
      if (offline !== this.state.offline) this.set({ offline });
      if (!offline) {
        const message = `The server refused this (${response.statusText || response.status}).`;
        return response.ok || answer?.error?.message ? answer : { error: { message } };
      }
      await pause(RETRY_MS);
    }
  }
}
