import { z } from "zod";
import { listQuerySchema } from "@/lib/core/paging";
import {
  convertToHtml,
  getTemplate,
  listTemplates,
  previewDeclared,
  resetTemplate,
  testDeclared,
  updateTemplate,
} from "@/lib/notifications";
import {
  declaredTemplateSchema,
  templateChangesSchema,
  templateDraftSchema,
  templateSummarySchema,
  templateTestSchema,
} from "@/lib/notifications/mail/declared/schema";
import { bodySchema, renderedMailSchema } from "@/lib/notifications/mail/templates/schema";
import { listRoute, route } from "../route";

const manage = { access: "mail:templates:manage", fresh: true } as const;
const maxBodyBytes = 512 * 1024;

export const mailTemplateRoutes = [
  listRoute({
    path: "/mail-templates",
    summary: "List the mail templates that the caller may see, also those of services and of the reminder",
    access: "signed-in",
    query: listQuerySchema,
    item: templateSummarySchema,
    run: ({ ctx, query }) => listTemplates(ctx, query),
  }),
  route({
    method: "post",
    path: "/mail-templates/html",
    summary:
      "Turn a Markdown body into the HTML source that sends the same mail, for whoever may edit any template",
    access: "signed-in",
    body: z.object({ body: bodySchema }),
    maxBodyBytes,
    answer: z.object({ body: z.string() }),
    run: ({ ctx, body }) => convertToHtml(ctx, body.body),
  }),
  route({
    method: "get",
    path: "/mail-templates/:key",
    summary: "Read a mail template, with its variables and its default",
    access: "mail:templates:view",
    answer: declaredTemplateSchema,
    run: ({ ctx, params }) => getTemplate(ctx, params.key),
  }),
  route({
    ...manage,
    method: "patch",
    path: "/mail-templates/:key",
    summary: "Change a mail template. Changing Cc or Bcc is for administrators",
    body: templateChangesSchema,
    maxBodyBytes,
    answer: declaredTemplateSchema,
    run: ({ ctx, params, body }) => updateTemplate(ctx, params.key, body),
  }),
  route({
    ...manage,
    method: "delete",
    path: "/mail-templates/:key",
    summary: "Reset a mail template to its default",
    run: ({ ctx, params }) => resetTemplate(ctx, params.key),
  }),
  route({
    method: "post",
    path: "/mail-templates/:key/preview",
    summary: "Check a draft of a mail template, and fill it with sample values",
    access: "mail:templates:view",
    body: templateDraftSchema,
    maxBodyBytes,
    answer: renderedMailSchema,
    run: ({ ctx, params, body }) => previewDeclared(ctx, params.key, body),
  }),
  route({
    method: "post",
    path: "/mail-templates/:key/test",
    summary: "Send a draft of a mail template with sample values, through the outbox",
    access: "mail:templates:manage",
    body: templateTestSchema,
    maxBodyBytes,
    answer: z.object({ state: z.enum(["queued", "waiting"]) }),
    run: ({ ctx, params, body }) => testDeclared(ctx, params.key, body),
  }),
] as const;
