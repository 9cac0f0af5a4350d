import { z } from "zod";
import { cancelOrder, getOrder, listOrders, readLog, resumeOrder, startOrder } from "@/lib/automation/orders";
import {
  cancellationSchema,
  newOrderSchema,
  orderQuerySchema,
  orderSummarySchema,
  orderViewSchema,
  resumptionSchema,
} from "@/lib/automation/orders/schema";
import { listRoute, route } from "../route";

const viewing = { access: "automation:orders:view" } as const;
const running = { access: "automation:orders:run", method: "post", answer: orderSummarySchema } as const;

export const orderRoutes = [
  route({
    ...running,
    path: "/workflows/:name/orders",
    summary: "Start a workflow",
    body: newOrderSchema,
    status: 201,
    run: ({ ctx, params, body }) => startOrder(ctx, params.name, body.variables),
  }),
  listRoute({
    ...viewing,
    path: "/orders",
    summary: "List orders, newest first",
    query: orderQuerySchema,
    item: orderSummarySchema,
    run: ({ ctx, query }) => listOrders(ctx, query),
  }),
  route({
    ...viewing,
    method: "get",
    path: "/orders/:id",
    summary: "Read an order, with its variables and steps",
    answer: orderViewSchema,
    run: ({ ctx, params }) => getOrder(ctx, params.id),
  }),
  route({
    ...viewing,
    method: "get",
    path: "/orders/:id/steps/:number/log",
    summary: "Read a step's log as far as it has got",
    answer: z.object({ log: z.string() }),
    run: ({ ctx, params }) => readLog(ctx, params.id, params.number),
  }),
  route({
    ...running,
    path: "/orders/:id/cancel",
    summary: "Stop an order after its running job, or by force at once",
    body: cancellationSchema,
    run: ({ ctx, params, body }) => cancelOrder(ctx, params.id, body.force),
  }),
  route({
    ...running,
    path: "/orders/:id/resume",
    summary: "Resume a failed order, perhaps with other values or at another position",
    body: resumptionSchema,
    run: ({ ctx, params, body }) => resumeOrder(ctx, params.id, body),
  }),
] as const;
