// @ts-check
// The transport to a server's routes.

const UNREACHABLE = [502, 503, 504]; // what a proxy says when the server behind it is away

/** @param {string} address of the routes @returns {import("../state/server.mjs").Transport} */
export const httpTransport = (address) => async (route, body, signal) => {
  const options = { method: body ? "POST" : "GET", body: body || null, signal };
  const response = await fetch(address + route, options).catch(() => null);
  if (!response || UNREACHABLE.includes(response.status)) return null;
  const answer = await response.json().catch(() => null);
  if (response.ok || answer?.error?.message) return answer;
  const cause = response.statusText || response.status;
  return { error: { message: `The server refused this (${cause}).` } };
};
