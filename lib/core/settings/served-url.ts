import type { Context } from "../context";
import { readStoredValue, storeValue } from "./stored-values";

export function rememberServedUrl(ctx: Context): Promise<void> {
  return ctx.db.write((tx) => storeValue(tx, "servedUrl", ctx.config.url));
}

/** For commands, whose shell rarely has the portal's own KEYSTEAD_URL and PORT. */
export async function atServedUrl(ctx: Context): Promise<Context> {
  const url = (await readStoredValue(ctx.db.read, "servedUrl")) ?? ctx.config.url;
  return { ...ctx, config: { ...ctx.config, url, rpId: new URL(url).hostname } };
}
