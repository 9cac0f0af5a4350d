import { listQuerySchema } from "@/lib/core/paging";
import {
  createConnection,
  deleteConnection,
  getConnection,
  listConnections,
  testConnection,
  updateConnection,
} from "@/lib/notifications";
import {
  connectionChangesSchema,
  connectionSchema,
  connectionTestResultSchema,
  connectionTestSchema,
  newConnectionSchema,
} from "@/lib/notifications/mail/connections/schema";
import { listRoute, route } from "../route";

const manage = { access: "mail:connections:manage", fresh: true } as const;

export const mailConnectionRoutes = [
  listRoute({
    path: "/mail-connections",
    summary: "List mail connections by name",
    access: "mail:connections:view",
    query: listQuerySchema,
    item: connectionSchema,
    run: ({ ctx, query }) => listConnections(ctx, query),
  }),
  route({
    method: "get",
    path: "/mail-connections/:name",
    summary: "Read a mail connection, without its password",
    access: "mail:connections:view",
    answer: connectionSchema,
    run: ({ ctx, params }) => getConnection(ctx, params.name),
  }),
  route({
    method: "post",
    path: "/mail-connections",
    summary: "Add a mail connection, as an administrator. Mails that wait for its name are sent",
    ...manage,
    body: newConnectionSchema,
    answer: connectionSchema,
    status: 201,
    run: ({ ctx, body }) => createConnection(ctx, body),
  }),
  route({
    method: "patch",
    path: "/mail-connections/:name",
    summary: "Change a mail connection, as an administrator. A new host drops the stored password",
    ...manage,
    body: connectionChangesSchema,
    answer: connectionSchema,
    run: ({ ctx, params, body }) => updateConnection(ctx, params.name, body),
  }),
  route({
    method: "delete",
    path: "/mail-connections/:name",
    summary: "Delete a mail connection. Its mails wait in the outbox",
    ...manage,
    run: ({ ctx, params }) => deleteConnection(ctx, params.name),
  }),
  route({
    method: "post",
    path: "/mail-connections/:name/test",
    summary: "Try a mail connection, and show the server's answer",
    access: "mail:connections:manage",
    body: connectionTestSchema,
    answer: connectionTestResultSchema,
    run: ({ ctx, params, body }) => testConnection(ctx, params.name, body.to),
  }),
] as const;
