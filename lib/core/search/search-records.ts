import { setImmediate } from "node:timers/promises";
import type { Context } from "../context";
import { holds } from "../permissions/holds";
import { nameKey } from "../text";
import type { SearchHit } from "./schema";
import { MAX_HITS_PER_KIND, type SearchSource } from "./search-source";

/** Lower is better: the whole title, its start, any part of it, or only other fields. */
function rankOf(title: string, q: string): number {
  const [known, asked] = [nameKey(title), nameKey(q)];
  return [known === asked, known.startsWith(asked), known.includes(asked), true].indexOf(true);
}

const HISTORY_RANK = 4;

/** The best few records of each kind that the caller may see, best first. */
export async function searchRecords(ctx: Context, sources: SearchSource[], q: string): Promise<SearchHit[]> {
  if (nameKey(q) === "") return [];
  const ranked: { rank: number; hit: SearchHit }[] = [];
  for (const { kind, access, isHistory, find } of sources) {
    if (access !== "signed-in" && !holds(ctx.actor.rules, access)) continue;
    // SQLite searches on this thread, so other requests get a turn between the kinds.
    await setImmediate();
    const hits = (await find(ctx, q)).map(({ title, href, detail }) => ({
      rank: rankOf(title, q) + (isHistory ? HISTORY_RANK : 0),
      hit: { kind, title, detail: detail || null, href },
    }));
    ranked.push(...hits.sort((a, b) => a.rank - b.rank).slice(0, MAX_HITS_PER_KIND));
  }
  return ranked.sort((a, b) => a.rank - b.rank).map(({ hit }) => hit);
}
