import type { Context } from "@/lib/core/context";

/** prom-client is loaded at the first scrape, which keeps an idle portal small. */
export async function scrapeMetrics(ctx: Context): Promise<{ contentType: string; text: string }> {
  return (await import("./read-metrics")).readMetrics(ctx);
}
