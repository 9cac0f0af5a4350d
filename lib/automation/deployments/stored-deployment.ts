import type { Prisma, Reader } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";
import type { SealedPlace } from "@/lib/core/sealing";
import type { Settings } from "./schema";

export const withParts = { host: true, keystore: true, bundle: true } as const;
type Row = Prisma.DeploymentGetPayload<{ include: typeof withParts }>;

export type Deployment = Omit<Row, "settings"> & { settings: Settings };

export const placeOfPassword = (id: string): SealedPlace => `Deployment.sealedPassword:${id}`;

export function toDeployment(row: Row): Deployment {
  return { ...row, settings: JSON.parse(row.settings) };
}

export async function requireDeployment(
  db: Reader,
  where: { id: string } | { nameKey: string },
): Promise<Deployment> {
  const row = await db.deployment.findUnique({ where, include: withParts });
  if (!row) throw new KeysteadError("not_found", "There is no such deployment.");
  return toDeployment(row);
}
