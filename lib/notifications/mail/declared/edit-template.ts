import { fieldChanges } from "@/lib/core/audit/field-changes";
import { applyChanges, changedPaths } from "@/lib/core/changes";
import type { Context } from "@/lib/core/context";
import type { Reader, Transaction } from "@/lib/core/database/database";
import { invalidFields } from "@/lib/core/parse-input";
import { requireAllOf } from "@/lib/core/permissions/guards";
import { everything } from "@/lib/core/permissions/permission-set";
import { emit } from "../../events";
import { withFormat } from "../templates/format";
import { faultsOfTemplate } from "./check-declared";
import type { MailTemplate } from "./define-mail-template";
import { describeTemplate } from "./list-templates";
import type { DeclaredTemplate, Editable, TemplateChanges } from "./schema";
import { defaultsOf, readTemplate, requireDeclared, storeTemplate } from "./stored-templates";

/** The template as it would be after these changes. Throws if that could not be sent. */
export async function draftTemplate(
  db: Reader,
  declared: MailTemplate,
  changes: TemplateChanges,
): Promise<{ template: Editable; changed: string[] }> {
  const before = await readTemplate(db, declared);
  const given = declared.warning
    ? changes
    : withFormat({ ...changes, format: changes.format ?? before.format }, []);
  const template = applyChanges(before, given);
  const faults = faultsOfTemplate(declared, template);
  if (faults.length > 0) throw invalidFields(faults);
  return { template, changed: changedPaths(before, template) };
}

export async function changeTemplate(
  tx: Transaction,
  ctx: Context,
  declared: MailTemplate,
  changes: TemplateChanges,
): Promise<void> {
  const { template, changed } = await draftTemplate(tx, declared, changes);
  if (changed.length === 0) return;
  // A copy shows its reader the accounts, orders and files that the mail is about.
  if (changed.includes("cc") || changed.includes("bcc"))
    requireAllOf(ctx, [everything], "Changing who gets copies");
  const made = fieldChanges(await readTemplate(tx, declared), template);
  await storeTemplate(tx, declared, template);
  await emit(tx, ctx, "mail-template.updated", declared.key, { changes: made });
}

export function updateTemplate(
  ctx: Context,
  key: string,
  changes: TemplateChanges,
): Promise<DeclaredTemplate> {
  const declared = requireDeclared(ctx, key);
  return ctx.db.write(async (tx) => {
    await changeTemplate(tx, ctx, declared, changes);
    return describeTemplate(tx, declared);
  });
}

export async function resetTemplate(ctx: Context, key: string): Promise<void> {
  await updateTemplate(ctx, key, defaultsOf(requireDeclared(ctx, key)));
}
