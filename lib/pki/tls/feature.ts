import type { Feature } from "@/lib/core/feature-definition";
import { fill } from "@/lib/core/hooks";
import { certificateChecks } from "@/lib/identity";
import { firstRevoked, ownChains, whyNotFor } from "@/lib/pki/authorities";
import { verifyClient } from "./clients/verify-client";
import { events } from "./events";

export const tls: Feature = {
  tables: [],
  events,
  hooks: [
    fill(certificateChecks, {
      ownIssuers: async (ctx) => (await ownChains(ctx)).flatMap(({ chain }) => chain),
      verify: verifyClient,
      isRevoked: async (db, path) => Boolean(await firstRevoked(db, path)),
      whyNotFor,
    }),
  ],
};
