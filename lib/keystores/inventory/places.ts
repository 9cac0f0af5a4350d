import type { Prisma } from "@/lib/core/database/database";
import type { Place } from "./schema";

// The inventory is the certificates that the newest version of some store holds.

const linksByRole: Record<Place["role"], Prisma.ChainLinkWhereInput> = {
  own: { position: 0, entry: { type: "key", removedIn: null } },
  issuer: { position: { gt: 0 }, entry: { removedIn: null } },
  trusted: { entry: { type: "trusted", removedIn: null } },
};

export function held(role?: Place["role"]): Prisma.CertificateWhereInput {
  return { links: { some: role ? linksByRole[role] : { entry: { removedIn: null } } } };
}

export const withPlaces = {
  links: {
    where: { entry: { removedIn: null } },
    select: {
      position: true,
      entry: { select: { alias: true, type: true, keystore: { select: { name: true } } } },
    },
  },
} satisfies Prisma.CertificateInclude;

export function placesOf({ links }: Prisma.CertificateGetPayload<{ include: typeof withPlaces }>): Place[] {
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
