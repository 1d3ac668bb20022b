// Requests to the routes of server/voting.py, for the lecturer's pages and for phones.

/** Milliseconds. The server holds a request for news for 25 s, and answers any other at once. */
const PATIENCE = { news: 35_000, other: 8_000 };

/** A secret that tells this browser from all others. */
export function newKey() {
  const bytes = crypto.getRandomValues(new Uint8Array(16));
  return [...bytes].map((byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** @param {number} milliseconds */
export const pause = (milliseconds) => new Promise((done) => setTimeout(done, milliseconds));

/**
 * The reply. Its `status` is 0 if none came, and its `data` is null if that is not from the routes.
 * @param {URL} url
 * @param {string} key
 * @param {{ body?: object, stop?: AbortController }} options With a body, it is a POST.
 */
export async function request(url, key, { body, stop = new AbortController() } = {}) {
  const timer = setTimeout(() => stop.abort(), body ? PATIENCE.other : PATIENCE.news);
  try {
    const response = await fetch(url, {
      method: body ? "POST" : "GET",
      headers: { "X-Mislab-Key": key, ...body && { "Content-Type": "application/json" } },
      body: body && JSON.stringify(body),
      // Else the browser makes a second window wait for the first one's request to the same address.
      cache: "no-store",
      signal: stop.signal,
    });
    const isJson = response.headers.get("Content-Type")?.includes("json");
    return { status: response.status, data: isJson ? await response.json() : null };
  } catch {
    return { status: 0, data: null };
  } finally {
    clearTimeout(timer);
  }
}
