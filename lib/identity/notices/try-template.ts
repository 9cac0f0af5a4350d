import type { Context } from "@/lib/core/context";
import type { Reader } from "@/lib/core/database/database";
import type { FieldError } from "@/lib/core/errors";
import { invalidFields } from "@/lib/core/parse-input";
import type { Notice, Values } from "@/lib/notifications";
import {
  checkTemplate,
  findSendingConnection,
  readLetterhead,
  renderMail,
  withFormat,
} from "@/lib/notifications";
import type { RenderedMail } from "@/lib/notifications/mail/templates/schema";
import { emit } from "../events";
import { defaultTemplates } from "./default-templates";
import type { Draft, TestMail } from "./schema";
import { harmlessValues, withWholeLinks } from "./template-values";
import { registrationVariables } from "./variables";

function sampleValues(db: Reader, ctx: Context, service: string): Promise<Values> {
  return harmlessValues(db, ctx, { account: "colleague", email: "colleague@example.org", service });
}

function sourceOf(draft: Draft): Draft {
  return withWholeLinks(withFormat(draft, Object.values(defaultTemplates)));
}

export async function faultsOfDraft(db: Reader, ctx: Context, draft: Draft): Promise<FieldError[]> {
  const samples = await sampleValues(db, ctx, draft.service);
  return checkTemplate(sourceOf(draft), draft.contentType, registrationVariables, samples);
}

async function requireSound(ctx: Context, draft: Draft): Promise<void> {
  const faults = await faultsOfDraft(ctx.db.read, ctx, draft);
  if (faults.length > 0) throw invalidFields(faults);
}

export async function previewTemplate(ctx: Context, draft: Draft): Promise<RenderedMail> {
  await requireSound(ctx, draft);
  return renderMail(
    sourceOf(draft),
    draft.contentType,
    await sampleValues(ctx.db.read, ctx, draft.service),
    await readLetterhead(ctx.db.read, ctx),
  );
}

export async function testNotices(db: Reader, ctx: Context, mail: TestMail): Promise<Notice[]> {
  const template = { ...sourceOf(mail), cc: "", bcc: "" };
  const values = await sampleValues(db, ctx, mail.service);
  return [{ purpose: "test", to: { addresses: [mail.to] }, options: mail, content: { template, values } }];
}

/** The test mail goes through the outbox, like a real one. */
export async function sendTestMail(ctx: Context, mail: TestMail): Promise<{ state: "queued" | "waiting" }> {
  await requireSound(ctx, mail);
  return ctx.db.write(async (tx) => {
    await emit(tx, ctx, "mail.tested", mail.service, { to: mail.to }, mail);
    return { state: (await findSendingConnection(tx, mail.connection)) ? "queued" : "waiting" };
  });
}
