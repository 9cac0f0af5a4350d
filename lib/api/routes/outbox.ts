import { deleteMail, exportMail, listOutbox, openMail, retryMail } from "@/lib/notifications";
import {
  openedMailSchema,
  outboxMailSchema,
  outboxQuerySchema,
} from "@/lib/notifications/mail/outbox/schema";
import { Download } from "../download";
import { listRoute, route } from "../route";

export const outboxRoutes = [
  listRoute({
    path: "/outbox",
    summary: "List the mails of the last 30 days, newest first",
    access: "mail:outbox:view",
    query: outboxQuerySchema,
    item: outboxMailSchema,
    run: ({ ctx, query }) => listOutbox(ctx, query),
  }),
  route({
    method: "get",
    path: "/outbox/:id",
    summary: "Read a mail. Its content is shown until it is sent, to those who could have issued its link",
    access: "mail:outbox:view",
    answer: openedMailSchema,
    run: ({ ctx, params }) => openMail(ctx, params.id),
  }),
  route({
    method: "get",
    path: "/outbox/:id/eml",
    summary: "Download a mail that is not yet sent",
    access: "mail:outbox:view",
    answer: "file",
    run: async ({ ctx, params }) =>
      new Download(`${params.id}.eml`, "message/rfc822", await exportMail(ctx, params.id)),
  }),
  route({
    method: "post",
    path: "/outbox/:id/retry",
    summary: "Try to send a mail now",
    access: "mail:outbox:manage",
    run: ({ ctx, params }) => retryMail(ctx, params.id),
  }),
  route({
    method: "delete",
    path: "/outbox/:id",
    summary: "Delete a mail, sent or not",
    access: "mail:outbox:manage",
    run: ({ ctx, params }) => deleteMail(ctx, params.id),
  }),
] as const;
