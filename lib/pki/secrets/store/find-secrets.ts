import type { Context } from "@/lib/core/context";
import type { Reader, Rows } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";
import { byName, type Page, toPage } from "@/lib/core/paging";
import { nameKey } from "@/lib/core/text";
import { titleOf } from "@/lib/formats/x509/certificate";
import { toCertificate } from "@/lib/pki/inventory";
import { recipientStatusOf } from "./recipient-status";
import { relatedCertificatesOf } from "./related-certificates";
import type { RecipientStatus, Secret, SecretQuery } from "./schema";

export async function requireSecret(db: Reader, name: string): Promise<Rows.Secret> {
  const secret = await db.secret.findUnique({ where: { nameKey: nameKey(name) } });
  if (!secret) throw new KeysteadError("not_found", `There is no secret named "${name}".`);
  return secret;
}

type Judge = (
  row: Pick<Rows.Secret, "recipientDer">,
) => Promise<RecipientStatus & { recipientTitle: string }>;

/** Looks each recipient up once, however many values it has. */
function judgeFor(ctx: Context): Judge {
  const known = new Map<string, Promise<RecipientStatus>>();
  return async ({ recipientDer }) => {
    const recipient = toCertificate({ der: recipientDer });
    const status =
      known.get(recipient.sha256) ??
      relatedCertificatesOf(ctx.db.read, ctx, recipient).then((found) =>
        recipientStatusOf(recipient, found, ctx.clock.now()),
      );
    known.set(recipient.sha256, status);
    return { ...(await status), recipientTitle: titleOf(recipient) };
  };
}

async function toSecret(row: Rows.Secret, judge: Judge): Promise<Secret> {
  return {
    name: row.name,
    description: row.description,
    kind: row.kind as Secret["kind"],
    value: row.value,
    recipient: row.recipientSha256,
    ...(await judge(row)),
    version: row.version,
    encryptedAt: row.encryptedAt.toISOString(),
    encryptedBy: row.encryptedBy,
  };
}

/** The fingerprints of the recipients whose values should be encrypted again. */
export async function staleRecipients(ctx: Context, judge = judgeFor(ctx)): Promise<string[]> {
  const stale: string[] = [];
  for (const row of await ctx.db.read.secret.groupBy({ by: ["recipientSha256", "recipientDer"] }))
    if ((await judge(row)).state !== "current") stale.push(row.recipientSha256);
  return stale;
}

export async function getSecret(ctx: Context, name: string): Promise<Secret> {
  return toSecret(await requireSecret(ctx.db.read, name), judgeFor(ctx));
}

export async function listSecrets(ctx: Context, query: SecretQuery): Promise<Page<Secret>> {
  const judge = judgeFor(ctx);
  const stale = query.state && (await staleRecipients(ctx, judge));
  const recipientSha256 = stale && (query.state === "stale" ? { in: stale } : { notIn: stale });
  const { where, ...paging } = byName(query);
  const rows = await ctx.db.read.secret.findMany({ where: { ...where, recipientSha256 }, ...paging });
  const { items, next } = toPage(
    rows,
    query,
    (row) => row.nameKey,
    (row) => toSecret(row, judge),
  );
  return { items: await Promise.all(items), next };
}
