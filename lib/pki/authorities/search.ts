import type { Context } from "@/lib/core/context";
import type { ListQuery } from "@/lib/core/paging";
import { matchingWords } from "@/lib/core/paging";
import { holds } from "@/lib/core/permissions/holds";
import type { SearchSource } from "@/lib/core/search/search-source";
import { hrefWith, itemHref, searchSource } from "@/lib/core/search/search-source";
import { summariseCertificate } from "@/lib/formats/x509/describe";
import { toCertificate } from "@/lib/pki/inventory";
import { listAuthorities } from "./find-authorities";
import { listProfiles } from "./profiles/find-profiles";

/** Whoever may see the inventory finds issued certificates there. */
async function listIssuedOutsideInventory(
  ctx: Context,
  { q, limit }: ListQuery,
): Promise<{ items: { title: string; serial: string; authority: string }[] }> {
  if (holds(ctx.actor.rules, "pki:keystores:view")) return { items: [] };
  const rows = await ctx.db.read.issuedCertificate.findMany({
    where: { AND: matchingWords(q).map((certificate) => ({ certificate })) },
    select: { serial: true, certificate: true, authority: { select: { name: true } } },
    orderBy: { id: "desc" },
    take: limit,
  });
  const items = rows.flatMap(({ serial, certificate, authority }) =>
    certificate
      ? { title: summariseCertificate(toCertificate(certificate)).title, serial, authority: authority.name }
      : [],
  );
  return { items };
}

export const search: SearchSource[] = [
  searchSource({
    kind: "authority",
    access: "pki:authorities:view",
    list: listAuthorities,
    byName: true,
    present: ({ name, subject }) => ({ title: name, detail: subject, href: itemHref("/authorities", name) }),
  }),
  searchSource({
    kind: "certificate-profile",
    access: "pki:authorities:view",
    list: (ctx, query) => listProfiles(ctx.db.read, query),
    byName: true,
    present: ({ name, description }) => ({
      title: name,
      detail: description,
      href: hrefWith("/certificate-profiles", { q: name }),
    }),
  }),
  searchSource({
    kind: "certificate",
    access: "pki:authorities:view",
    list: listIssuedOutsideInventory,
    present: ({ title, serial, authority }) => ({
      title: title,
      detail: `issued by ${authority}`,
      href: hrefWith(itemHref("/authorities", authority), { open: serial }),
    }),
  }),
];
