import { audit } from "@/lib/core/audit/audit";
import type { Context } from "@/lib/core/context";
import type { Reader } from "@/lib/core/database/database";
import type { FieldError } from "@/lib/core/errors";
import { invalidFields } from "@/lib/core/parse-input";
import { findSendingConnection } from "@/lib/notifications/mail/connections/find-connections";
import { queueMail } from "@/lib/notifications/mail/outbox/queue-mail";
import { checkTemplate } from "@/lib/notifications/mail/templates/check-template";
import { renderMail } from "@/lib/notifications/mail/templates/render-mail";
import type { RenderedMail } from "@/lib/notifications/mail/templates/schema";
import type { Values } from "@/lib/notifications/mail/templates/variables";
import { harmlessValues, withWholeLinks } from "./registration-notices";
import type { Draft, TestMail } from "./schema";
import { registrationVariables } from "./variables";

function sampleValues(db: Reader, ctx: Context, service: string): Promise<Values> {
  return harmlessValues(db, ctx, { account: "colleague", email: "colleague@example.org", service });
}

export async function faultsOfDraft(db: Reader, ctx: Context, draft: Draft): Promise<FieldError[]> {
  const samples = await sampleValues(db, ctx, draft.service);
  return checkTemplate(withWholeLinks(draft), draft.contentType, registrationVariables, samples);
}

async function requireSound(ctx: Context, draft: Draft): Promise<void> {
  const faults = await faultsOfDraft(ctx.db.read, ctx, draft);
  if (faults.length > 0) throw invalidFields(faults);
}

export async function previewTemplate(ctx: Context, draft: Draft): Promise<RenderedMail> {
  await requireSound(ctx, draft);
  return renderMail(
    withWholeLinks(draft),
    draft.contentType,
    await sampleValues(ctx.db.read, ctx, draft.service),
  );
}

/** The test takes the way of a real mail, through the outbox. */
export async function sendTestMail(ctx: Context, mail: TestMail): Promise<{ state: "queued" | "waiting" }> {
  await requireSound(ctx, mail);
  const values = await sampleValues(ctx.db.read, ctx, mail.service);
  const template = { ...withWholeLinks(mail), cc: "", bcc: "" };
  return ctx.db.write(async (tx) => {
    await queueMail(tx, ctx, { purpose: "test", options: mail, template, to: [mail.to], values });
    await audit(tx, ctx, "mail.tested", mail.service, { to: mail.to });
    return { state: (await findSendingConnection(tx, mail.connection)) ? "queued" : "waiting" };
  });
}
