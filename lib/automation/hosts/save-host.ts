import { publicLineOf, readLoginKey, written } from "@/lib/automation/ssh";
import type { Context } from "@/lib/core/context";
import type { Rows, Transaction } from "@/lib/core/database/database";
import { fieldError, messageOf } from "@/lib/core/errors";
import { requireFreeName } from "@/lib/core/free-name";
import { nameKey, searchText } from "@/lib/core/text";
import { asciiHost } from "@/lib/pki/inventory";
import type { HostSecrets } from "./find-hosts";
import { placeOfSecrets, toHostView } from "./find-hosts";
import { guardedKeysOf } from "./key-guard";
import type { Connection, HostView } from "./schema";

export function publicKeyOf(privateKey: string, passphrase: string | undefined): string {
  try {
    return publicLineOf(readLoginKey(privateKey, passphrase));
  } catch (error) {
    throw fieldError("privateKey", messageOf(error));
  }
}

export function endpointOf({ address, port }: Connection): string {
  return written({ host: asciiHost("address", address), port }).toLowerCase();
}

type Stored = Pick<Rows.Host, "id" | "name" | "hostKey" | "publicKey" | "holdsKeys"> &
  Partial<Pick<Rows.Host, "formerHostKeys" | "redirectedAt">>;

export function withPin(host: Rows.Host, hostKey: string | null): Rows.Host {
  const former = guardedKeysOf(host).filter((key) => key !== hostKey);
  return { ...host, hostKey, formerHostKeys: JSON.stringify(former) };
}

export async function saveHost(
  tx: Transaction,
  ctx: Context,
  stored: Stored,
  given: Connection,
  secrets: HostSecrets,
): Promise<HostView> {
  const { id, name, hostKey, publicKey, holdsKeys, formerHostKeys, redirectedAt } = stored;
  await requireFreeName(tx.host, "a host", name, id);
  const connection = { ...given, address: asciiHost("address", given.address) };
  const data = {
    name,
    hostKey,
    publicKey,
    holdsKeys,
    formerHostKeys,
    redirectedAt,
    nameKey: nameKey(name),
    connection: JSON.stringify(connection),
    endpoint: endpointOf(connection),
    sealedSecrets: ctx.sealer.seal(placeOfSecrets(id), JSON.stringify(secrets)),
    search: searchText(name, given.address, given.user),
  };
  return toHostView(ctx, await tx.host.upsert({ where: { id }, create: { id, ...data }, update: data }));
}
