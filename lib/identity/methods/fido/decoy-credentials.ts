// A login that starts with a name lists that account's keys. A name without keys gets made-up ones, which stay
// the same for that name and look like those of a real member, so that the list does not reveal who exists.
import { createHash } from "node:crypto";
import type { Context } from "@/lib/core/context";
import type { LoginService } from "../../services/find-services";

export interface ListedKey {
  credentialId: string;
  /** JSON, as it is stored. */
  transports: string;
}

const SEED_BYTES = 8;
const MIN_ID_BYTES = 16;

/** The rest of the id follows from its seed, which lets `isDecoy` know one without storing it. */
function decoyId(ctx: Context, seed: Buffer, length: number): Buffer {
  const stream = createHash("shake256", { outputLength: length - SEED_BYTES });
  return Buffer.concat([seed, stream.update(ctx.sealer.fingerprint(`decoy-id ${length}`, seed)).digest()]);
}

export function isDecoy(ctx: Context, credentialId: string): boolean {
  const id = Buffer.from(credentialId, "base64url");
  return id.length >= MIN_ID_BYTES && decoyId(ctx, id.subarray(0, SEED_BYTES), id.length).equals(id);
}

/** The keys of the member whose random user handle follows `position`; new members rarely change the choice. */
async function keysToImitate(ctx: Context, service: LoginService, position: string): Promise<ListedKey[]> {
  const firstFrom = (gte: string): Promise<{ credentials: ListedKey[] } | null> =>
    ctx.db.read.membership.findFirst({
      where: { serviceId: service.id, userHandle: { gte }, credentials: { some: {} } },
      orderBy: { userHandle: "asc" },
      select: { credentials: { select: { credentialId: true, transports: true }, orderBy: { id: "asc" } } },
    });
  const member = (await firstFrom(position)) ?? (await firstFrom(""));
  const typical = service.fido.protocol === "fido2" ? ["nfc", "usb"] : ["hybrid", "internal"];
  return member?.credentials ?? [{ credentialId: position, transports: JSON.stringify(typical) }];
}

export async function decoyKeys(ctx: Context, service: LoginService, nameKey: string): Promise<ListedKey[]> {
  const derive = (use: string): Buffer => ctx.sealer.fingerprint(`decoy ${use} ${service.id}`, nameKey);
  const models = await keysToImitate(ctx, service, derive("model").toString("base64url"));
  return models.map(({ credentialId, transports }, index) => {
    const length = Math.max(Buffer.byteLength(credentialId, "base64url"), MIN_ID_BYTES);
    const id = decoyId(ctx, derive(`seed ${index}`).subarray(0, SEED_BYTES), length);
    return { credentialId: id.toString("base64url"), transports };
  });
}
