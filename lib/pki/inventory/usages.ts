import type { Prisma, Reader, Transaction } from "@/lib/core/database/database";
import type { Deployed, Origin, Place, Role } from "./schema";

// The inventory is the certificates that the newest version of some store holds, the authorities' own, and those
// that an authority has issued and neither renewed nor revoked.

const linksByRole: Record<Place["role"], Prisma.ChainLinkWhereInput> = {
  own: { position: 0, entry: { type: "key", removedIn: null } },
  issuer: { position: { gt: 0 }, entry: { removedIn: null } },
  trusted: { entry: { type: "trusted", removedIn: null } },
};

const issued: Prisma.CertificateWhereInput = { issuances: { some: { revokedAt: null, renewedAs: null } } };

export function held(role?: Role): Prisma.CertificateWhereInput {
  if (role) return role === "issued" ? issued : { links: { some: linksByRole[role] } };
  return { OR: [{ links: { some: { entry: { removedIn: null } } } }, issued, { authorities: { some: {} } }] };
}

export async function dropUnusedCertificates(tx: Transaction): Promise<void> {
  const none = { none: {} };
  await tx.certificate.deleteMany({ where: { links: none, issuances: none, authorities: none } });
}

export const withPlaces = {
  links: {
    where: { entry: { removedIn: null } },
    select: {
      position: true,
      entry: { select: { alias: true, type: true, keystore: { select: { name: true } } } },
    },
  },
  issuances: { select: { revokedAt: true, authority: { select: { name: true } } } },
} satisfies Prisma.CertificateInclude;

export type Placed = Prisma.CertificateGetPayload<{ include: typeof withPlaces }>;

export function originOf({ issuances: [record] }: Placed): Origin {
  return { issuedBy: record?.authority.name ?? null, revoked: Boolean(record?.revokedAt) };
}

export function placesOf({ links }: Placed): Place[] {
  return links
    .map(
      ({ position, entry }): Place => ({
        keystore: entry.keystore.name,
        alias: entry.alias,
        role: entry.type === "trusted" ? "trusted" : position === 0 ? "own" : "issuer",
      }),
    )
    .sort((a, b) => a.keystore.localeCompare(b.keystore) || a.alias.localeCompare(b.alias));
}

type Identified = { sha256: string };

/** Where each of these certificates was last deployed, or is served in the place of a deployed one. */
export async function findDeployed(
  db: Reader,
  certificates: Identified[],
): Promise<(certificate: Identified) => Deployed> {
  const deployments =
    certificates.length === 0
      ? []
      : await db.deployment.findMany({
          where: { deployedSha256: { not: null } },
          select: {
            name: true,
            deployedSha256: true,
            servedSha256: true,
            checkedAt: true,
            host: { select: { name: true } },
          },
          orderBy: { nameKey: "asc" },
        });
  return ({ sha256 }) =>
    deployments
      .filter(({ deployedSha256, servedSha256 }) => deployedSha256 === sha256 || servedSha256 === sha256)
      .map(({ name, host, servedSha256, checkedAt }) => ({
        name,
        host: host.name,
        served: checkedAt && servedSha256 === sha256,
      }));
}
