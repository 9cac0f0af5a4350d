import { readBranding } from "@/lib/core/branding/read-branding";
import type { Context } from "@/lib/core/context";
import { invalidFields } from "@/lib/core/parse-input";
import { requirePermission } from "@/lib/core/permissions/guards";
import { holds } from "@/lib/core/permissions/permission-set";
import { excessiveLength } from "./check-template";
import { inLayout } from "./layout";
import { reference } from "./variables";

const editors = ["mail:templates:manage", "identity:services:manage", "pki:reminders"] as const;

/** The HTML template that sends the same mail as this Markdown does today. */
export async function convertToHtml(ctx: Context, markdown: string): Promise<{ body: string }> {
  if (!editors.some((permission) => holds(ctx.actor.rules, permission))) requirePermission(ctx, editors[0]);
  const tooLong = excessiveLength({ format: "markdown", body: markdown });
  if (tooLong.length > 0) throw invalidFields(tooLong);
  return { body: inLayout([markdown], reference, await readBranding(ctx.db.read)).html };
}
