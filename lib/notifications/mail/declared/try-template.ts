import type { Context } from "@/lib/core/context";
import { emit } from "../../events";
import { findSendingConnection } from "../connections/find-connections";
import { type Letter, queueMail } from "../outbox/queue-mail";
import { readLetterhead } from "../templates/letterhead";
import { renderMail } from "../templates/render-mail";
import { defaultMailOptions, type RenderedMail } from "../templates/schema";
import { writeDate } from "../templates/write-date";
import type { Value } from "./define-mail-template";
import { draftTemplate } from "./edit-template";
import type { TemplateDraft, TemplateTest } from "./schema";
import { requireDeclared, sourceOf } from "./stored-templates";

function writeSample(ctx: Context, sample: Value): string {
  if (typeof sample !== "string") return writeDate(sample);
  return sample.startsWith("/") ? ctx.config.url + sample : sample;
}

async function withSamples(
  ctx: Context,
  key: string,
  draft: TemplateDraft,
): Promise<Pick<Letter, "template" | "values">> {
  const declared = requireDeclared(ctx, key);
  const { template } = await draftTemplate(ctx.db.read, declared, draft);
  const samples = Object.entries(declared.variables).map(([name, { sample }]) => [
    name,
    writeSample(ctx, sample),
  ]);
  return {
    template: { ...sourceOf(declared, template), cc: "", bcc: "" },
    values: Object.fromEntries(samples),
  };
}

export async function previewDeclared(
  ctx: Context,
  key: string,
  draft: TemplateDraft,
): Promise<RenderedMail> {
  const { template, values } = await withSamples(ctx, key, draft);
  return renderMail(template, "text/html", values, await readLetterhead(ctx.db.read, ctx));
}

/** The test mail goes through the outbox, like a real one. */
export async function testDeclared(
  ctx: Context,
  key: string,
  { to, ...draft }: TemplateTest,
): Promise<{ state: "queued" | "waiting" }> {
  const content = await withSamples(ctx, key, draft);
  return ctx.db.write(async (tx) => {
    await emit(tx, ctx, "mail-template.tested", key, { to });
    await queueMail(tx, ctx, { ...content, purpose: "test", to: [to], options: defaultMailOptions });
    return { state: (await findSendingConnection(tx, defaultMailOptions.connection)) ? "queued" : "waiting" };
  });
}
