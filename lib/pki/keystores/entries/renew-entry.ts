import type { Context } from "@/lib/core/context";
import { generateKey, successorType } from "@/lib/formats/keys/generate-key";
import { describePublicKey } from "@/lib/formats/keys/public-key";
import { signerFor } from "@/lib/formats/keys/signatures";
import { leafOf, requireKeyPair } from "@/lib/formats/keystore/entry";
import { isSelfSigned } from "@/lib/formats/x509/chain";
import { identityOf } from "@/lib/formats/x509/identity";
import { requestPem } from "@/lib/formats/x509/request";
import { requireStore } from "../stores/find-stores";
import { saveChange } from "../versions/add-version";
import { selfSignedEntry } from "./generate-key-pair";
import { requestCertificate } from "./request-certificate";
import type { Renewal, Renewed } from "./schema";
import { requireEntry, unseal } from "./stored-entries";

/**
 * Keeps the names and usages. A self-signed certificate is replaced at once. One from a CA must keep working
 * until the CA replies, so the answer is a request, and a new key waits in an entry of its own.
 */
export async function renewEntry(
  ctx: Context,
  name: string,
  alias: string,
  { days, newKey, basedOn }: Renewal,
): Promise<Renewed> {
  const store = await requireStore(ctx.db.read, name);
  const stored = await requireEntry(ctx.db.read, store, alias, basedOn);
  const entry = requireKeyPair(unseal(ctx, stored));
  const leaf = leafOf(entry);
  if (!isSelfSigned(leaf) && !newKey) return requestCertificate(ctx, name, alias, {});

  const key = newKey ? await generateKey(successorType(describePublicKey(leaf.spki))) : entry.key;
  const renewed = selfSignedEntry(ctx, entry.alias, key, identityOf(leaf), days);
  const change = {
    action: "keystore.entry_renewed",
    details: { alias: entry.alias, newKey },
    keyOrigin: "generated",
  } as const;
  if (isSelfSigned(leaf)) {
    const summary = `Renewed "${entry.alias}"${newKey ? " with a new key" : ""}`;
    await saveChange(ctx, store, {
      ...change,
      summary,
      remove: [stored],
      add: [newKey ? renewed : { ...renewed, key: stored.key }],
    });
    return { alias: entry.alias, request: null };
  }
  const successor = { ...renewed, alias: `${entry.alias}-next` };
  const summary = `Generated a key to succeed "${entry.alias}"`;
  const { aliases } = await saveChange(ctx, store, {
    ...change,
    summary,
    add: [successor],
    succeeds: entry.alias,
    numberAliases: true,
  });
  return { alias: aliases[0] ?? successor.alias, request: requestPem(identityOf(leaf), signerFor(key)) };
}
