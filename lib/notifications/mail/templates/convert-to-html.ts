import { readBranding } from "@/lib/core/branding/read-branding";
import type { Context } from "@/lib/core/context";
import { inLayout } from "./layout";
import { reference } from "./variables";

/** The HTML template that sends the same mail as this Markdown does today. */
export async function convertToHtml(ctx: Context, markdown: string): Promise<{ body: string }> {
  return { body: inLayout([markdown], reference, await readBranding(ctx.db.read)).html };
}
