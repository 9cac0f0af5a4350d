import type { ChecklistStep } from "@/lib/core/checklist/schema";
import type { Context } from "@/lib/core/context";
import { holds } from "@/lib/core/permissions/holds";
import { hrefWith, itemHref } from "@/lib/core/search/search-source";
import { listCertificates } from "@/lib/pki/inventory";
import { SUBORDINATE } from "./profiles/built-in-profiles";

/** So many key pairs are looked at, to find one that is not revoked. */
const MAX_TRIED = 10;

export async function authoritySteps(ctx: Context): Promise<ChecklistStep[]> {
  if (!holds(ctx.actor.rules, "pki:authorities") || !holds(ctx.actor.rules, "pki:keystores:view")) return [];
  const db = ctx.db.read;
  // A subordinate's own certificate is issued too, and is not what this step is about.
  const issued = await db.issuedCertificate.findFirst({
    where: { profile: { not: SUBORDINATE }, revokedAt: null, notAfter: { gt: ctx.clock.now() } },
  });
  const held = issued
    ? []
    : (await listCertificates(ctx, { role: "own", expires: "future", limit: MAX_TRIED })).items;
  const done = issued !== null || held.some(({ revoked }) => !revoked);
  const authority = await db.authority.findFirst({
    where: { sealedKey: { not: null }, request: null },
    orderBy: { id: "desc" },
  });
  const next = authority
    ? { action: "Issue", href: hrefWith(itemHref("/authorities", authority.name), { do: "issue" }) }
    : { action: "Create authority", href: "/authorities?do=create" };
  const undone = authority
    ? `Issue one from ${authority.name}, or import a keystore.`
    : "Create a certificate authority and issue one, or import a keystore.";
  return [
    {
      code: "certificate",
      done,
      title: "Add a first certificate",
      detail: done ? "Keystead watches when it expires." : undone,
      ...next,
    },
  ];
}
