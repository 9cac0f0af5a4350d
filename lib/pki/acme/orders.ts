import { z } from "zod";
import { after, DAY } from "@/lib/core/clock";
import type { Prisma, Reader } from "@/lib/core/database/database";
import { newId } from "@/lib/core/ids";
import { newToken } from "@/lib/core/tokens";
import { readEmbedded } from "@/lib/formats/asn1/read";
import { unlessDamaged } from "@/lib/formats/faults";
import { parseGeneralName } from "@/lib/formats/x509/general-names";
import { unlistedName } from "@/lib/pki/authorities";
import { requireOwnAccount } from "./accounts";
import { requireAccount, type SignedRequest } from "./authenticate";
import type { Acme, AcmeReply } from "./directory";
import { parseAs } from "./jws";
import { AcmeProblem, missing } from "./problem";

// RFC 8555 §7.4. Every order proves its names afresh, so its status follows from its own authorizations.

export type Order = Prisma.AcmeOrderGetPayload<{ include: { authorizations: true } }>;

const ORDER_LIFETIME = DAY;
const MAX_OPEN_ORDERS = 300;

const newOrderSchema = z.object({
  identifiers: z
    .array(z.object({ type: z.string(), value: z.string().max(255) }))
    .min(1)
    .max(100),
  notBefore: z.never("The authority sets the lifetime.").optional(),
  notAfter: z.never("The authority sets the lifetime.").optional(),
});

export function statusOf(order: Order, now: Date): "pending" | "ready" | "valid" | "invalid" {
  if (order.serial) return "valid";
  const statuses = order.authorizations.map(({ status }) => status);
  if (order.expiresAt <= now || statuses.some((status) => status !== "pending" && status !== "valid"))
    return "invalid";
  return statuses.includes("pending") ? "pending" : "ready";
}

export function orderReply({ root, ctx }: Acme, order: Order): AcmeReply {
  const location = `${root}/order/${order.id}`;
  const body = {
    status: statusOf(order, ctx.clock.now()),
    expires: order.expiresAt.toISOString(),
    identifiers: order.names.split(" ").map((value) => ({ type: "dns", value })),
    authorizations: order.authorizations.map(({ id }) => `${root}/authorization/${id}`).sort(),
    finalize: `${location}/finalize`,
    certificate: order.serial ? `${location}/certificate` : undefined,
  };
  return { location, body };
}

export function requireAllowed({ settings }: Acme, name: string): void {
  const refuse = (why: string): AcmeProblem =>
    new AcmeProblem("rejectedIdentifier", `${JSON.stringify(name)} ${why}.`);
  const parsed = unlessDamaged(() => readEmbedded(parseGeneralName(`dns:${name}`)));
  if (parsed?.content.toString() !== name) throw refuse("is not a host name in ASCII");
  if (unlistedName([parsed], settings.allowedNames))
    throw refuse("is not among this authority's allowed names");
  if (name.startsWith("*.") && !settings.challenges.includes("dns-01"))
    throw refuse("needs dns-01, which is off");
}

export function joinNames(names: string[]): string {
  return [...new Set(names.map((name) => name.toLowerCase()))].sort().join(" ");
}

export async function newOrder(request: SignedRequest): Promise<AcmeReply> {
  const { id: accountId } = requireAccount(request);
  const { identifiers } = parseAs(newOrderSchema, request.payload);
  if (identifiers.some(({ type }) => type !== "dns"))
    throw new AcmeProblem("unsupportedIdentifier", "Only identifiers of the type dns are supported.");
  for (const { value } of identifiers) requireAllowed(request, value.toLowerCase());
  const [names, now] = [joinNames(identifiers.map(({ value }) => value)), request.ctx.clock.now()];
  const authorizations = names
    .split(" ")
    .map((name) => ({ id: newId(), name, token: newToken(), status: "pending" }));

  const order = await request.ctx.db.write(async (tx) => {
    if (
      (await tx.acmeOrder.count({ where: { accountId, serial: null, expiresAt: { gt: now } } })) >=
      MAX_OPEN_ORDERS
    )
      throw new AcmeProblem(
        "rateLimited",
        `An account may leave ${MAX_OPEN_ORDERS} orders unfinished in a day.`,
      );
    await tx.acmeAccount.update({ where: { id: accountId }, data: { lastOrderAt: now } });
    const expiresAt = after(now, ORDER_LIFETIME);
    return tx.acmeOrder.create({
      data: {
        id: newId(),
        accountId,
        names,
        expiresAt,
        authorizations: { createMany: { data: authorizations } },
      },
      include: { authorizations: true },
    });
  });
  return { ...orderReply(request, order), status: 201 };
}

export async function requireOrder(db: Reader, request: SignedRequest, id: string): Promise<Order> {
  const where = { id, accountId: requireAccount(request).id };
  const order = await db.acmeOrder.findFirst({ where, include: { authorizations: true } });
  if (!order) throw missing("order");
  return order;
}

export async function readOrder(request: SignedRequest, id: string): Promise<AcmeReply> {
  return orderReply(request, await requireOrder(request.ctx.db.read, request, id));
}

/** §7.1.2.1 */
export async function listOrders(request: SignedRequest, accountId: string): Promise<AcmeReply> {
  const { ctx, root } = request;
  const orders = await ctx.db.read.acmeOrder.findMany({
    where: { accountId: requireOwnAccount(request, accountId).id },
    include: { authorizations: true },
    orderBy: { id: "desc" },
    take: MAX_OPEN_ORDERS,
  });
  const live = orders.filter((order) => statusOf(order, ctx.clock.now()) !== "invalid");
  return { body: { orders: live.map(({ id }) => `${root}/order/${id}`) } };
}
