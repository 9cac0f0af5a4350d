import type { Context } from "@/lib/core/context";
import { generateKey } from "@/lib/formats/keys/generate-key";
import { type KeyType, keyLabel } from "@/lib/formats/keys/key-types";
import type { PrivateKey } from "@/lib/formats/keys/private-key";
import { signerFor } from "@/lib/formats/keys/signatures";
import { parseName } from "@/lib/formats/names/parse-name";
import {
  alternativeNamesExtension,
  basicConstraintsExtension,
  extendedKeyUsageExtension,
  keyUsageExtension,
} from "@/lib/formats/x509/extensions";
import { checkedIdentity, type Identity } from "@/lib/formats/x509/identity";
import { selfSign, validFor } from "@/lib/formats/x509/issue-certificate";
import { requestPem } from "@/lib/formats/x509/request";
import { usualKeyUsages } from "@/lib/formats/x509/usages";
import { inWorker } from "../in-worker";
import { requireStore } from "../stores/find-stores";
import { type Change, type Saved, saveChange } from "../versions/add-version";
import { type NewEntry, toNewEntry } from "./new-entry";
import type { InfKeyPair, NewKeyPair, SigningRequest } from "./schema";

/** A self-signed certificate holds a key's place until a CA replies. */
export function selfSignedEntry(
  ctx: Context,
  alias: string,
  key: PrivateKey,
  identity: Identity,
  days: number,
): NewEntry {
  const chain = [selfSign(identity, validFor(days, ctx.clock.now()), signerFor(key))];
  return toNewEntry({ type: "key", alias, key, chain });
}

function identityFrom(input: NewKeyPair): Identity {
  const { authority, alternativeNames, keyUsages = usualKeyUsages(input.key.algorithm, authority) } = input;
  const { extendedKeyUsages = authority ? [] : ["serverAuth"] } = input;
  const extensions = [
    authority && basicConstraintsExtension(true),
    alternativeNames.length > 0 && alternativeNamesExtension(alternativeNames),
    keyUsages.length > 0 && keyUsageExtension(keyUsages),
    extendedKeyUsages.length > 0 && extendedKeyUsageExtension(extendedKeyUsages),
  ];
  return checkedIdentity({
    subject: parseName(input.subject),
    extensions: extensions.filter((each) => each !== false),
  });
}

function generation(entry: NewEntry, type: KeyType): Change {
  const [alias, key] = [entry.alias, keyLabel(type)];
  return {
    action: "keystore.key_generated",
    summary: `Generated the ${key} key pair "${alias}"`,
    details: { alias, key },
    add: [entry],
    keyOrigin: "generated",
  };
}

export async function generateKeyPair(ctx: Context, name: string, input: NewKeyPair): Promise<Saved> {
  const store = await requireStore(ctx.db.read, name);
  const identity = identityFrom(input);
  const entry = selfSignedEntry(ctx, input.alias, await generateKey(input.key), identity, input.days);
  return saveChange(ctx, store, generation(entry, input.key));
}

/** What `certreq -new` does: a new key, and its request. */
export async function generateFromInf(
  ctx: Context,
  name: string,
  { alias, inf }: InfKeyPair,
): Promise<SigningRequest> {
  const store = await requireStore(ctx.db.read, name);
  const policy = await inWorker("readInf", inf);
  const identity = checkedIdentity(policy.identity);
  const key = await generateKey(policy.key);
  await saveChange(ctx, store, generation(selfSignedEntry(ctx, alias, key, identity, 365), policy.key));
  return { alias, request: requestPem(identity, signerFor(key)) };
}
