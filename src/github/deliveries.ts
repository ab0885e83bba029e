import type { Client } from "./client.js";
import { unlessRefused } from "./errors.js";

const MAX_PAGES = 200;
const TOO_LARGE = 413;

/**
 * Asks GitHub to send again each delivery of these events that no attempt since `since` has brought to us.
 * `client` is authenticated as the App. Returns how many were asked for, and the time of the newest attempt.
 */
export async function redeliverMissed(
  client: Client,
  events: readonly string[],
  since: number,
): Promise<{ asked: number; newest: number | undefined }> {
  const missed = new Map<string, number | bigint>();
  const settled = new Set<string>();
  let newest: number | undefined;
  let pages = 0;
  for await (const { data } of client.paginate.iterator("GET /app/hook/deliveries", { per_page: 100 })) {
    const recent = data.filter((attempt) => !(Date.parse(attempt.delivered_at) < since));
    for (const { id, guid, event, status_code: status, delivered_at: time } of recent) {
      newest = Math.max(newest ?? 0, Date.parse(time) || 0);
      if ((status >= 200 && status < 300) || status === TOO_LARGE) settled.add(guid);
      else if (events.includes(event) && !missed.has(guid)) missed.set(guid, id);
    }
    if (recent.length < data.length || ++pages === MAX_PAGES) break;
  }
  const oldestFirst = [...missed].filter(([guid]) => !settled.has(guid)).reverse();
  // An id may be past 2^53, and then arrives as a BigInt.
  for (const [, id] of oldestFirst) await unlessRefused(client.request(`POST /app/hook/deliveries/${id}/attempts`));
  return { asked: oldestFirst.length, newest };
}
