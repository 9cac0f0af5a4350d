import type { Prisma, Transaction } from "@/lib/core/database/database";
import type { Origin, Place, Role } from "./schema";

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

type Placed = Prisma.CertificateGetPayload<{ include: typeof withPlaces }>;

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
