// Requests. While the server is away they wait and try again, so no edit is lost.

import { update } from "./store.mjs";

const RETRY_MS = 1000;
const UNREACHABLE = [502, 503, 504];

export const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

/** The route's answer, which holds `error` if it refused. Without a body it is a GET. */
export async function ask(route, body, signal) {
  const isRaw = body instanceof Blob || typeof body === "string";
  const options = body ? { method: "POST", body: isRaw ? body : JSON.stringify(body) } : {};
  for (;;) {
    const response = await fetch(`/_gbip/${route}`, { ...options, signal }).catch(() => null);
    const answer = await response?.json().catch(() => null);
    if (signal?.aborted) return { aborted: true };
    const offline = !response || UNREACHABLE.includes(response.status) || (response.ok && !answer);
    update({ offline });
    if (!offline) {
      return answer ?? { error: { message: `The server refused this (${response.statusText}).` } };
    }
    await pause(RETRY_MS);
  }
}
