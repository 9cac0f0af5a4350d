import type { Context } from "@/lib/core/context";
import { fieldError } from "@/lib/core/errors";
import { requirePermission } from "@/lib/core/permissions/guards";
import { generateKey, successorType } from "@/lib/formats/keys/generate-key";
import { spkiOf } from "@/lib/formats/keys/private-key";
import { describePublicKey } from "@/lib/formats/keys/public-key";
import { leafOf, requireKeyPair } from "@/lib/formats/keystore/entry";
import { addVersion, requireEntry, requireStore, toNewEntry, unseal } from "@/lib/pki/keystores";
import { requireEndProfile } from "../profiles/find-profiles";
import { openNamed } from "./issue-certificate";
import { recordCertificate } from "./record-certificate";
import { successorOf } from "./renew-certificate";
import type { EntryCertification, Issuance } from "./schema";
import { signCertificate, toIssuance } from "./sign-certificate";

/**
 * Gives a key pair a certificate with the names of its present one. Without an authority, it renews from the one
 * that issued that. The certificate's record and the store's new version commit together.
 */
export async function certifyEntry(
  ctx: Context,
  storeName: string,
  alias: string,
  input: EntryCertification,
): Promise<Issuance> {
  const store = await requireStore(ctx.db.read, storeName);
  requirePermission(ctx, "pki:authorities:issue");
  const stored = await requireEntry(ctx.db.read, store, alias, input.basedOn);
  const entry = requireKeyPair(unseal(ctx, stored));
  const old = leafOf(entry);
  const record = await ctx.db.read.issuedCertificate.findFirst({
    where: { sha256: old.sha256 },
    include: { authority: { select: { name: true } } },
  });
  const name = input.authority ?? record?.authority.name;
  if (!name) throw fieldError("authority", `No authority here has issued for "${entry.alias}". Choose one.`);
  const authority = await openNamed(ctx, name);
  const replaces = record?.authorityId === authority.row.id ? old.serial : undefined;
  if (input.revokeOld && !replaces)
    throw fieldError("revokeOld", `The present certificate is not from "${authority.row.name}".`);
  const profile = await requireEndProfile(ctx.db.read, input.profile ?? record?.profile ?? "server");

  const key = input.newKey ? await generateKey(successorType(describePublicKey(old.spki))) : entry.key;
  const signed = signCertificate(ctx, authority, successorOf(old, spkiOf(key)), {
    profile,
    days: input.days,
  });
  const certified = toNewEntry({
    type: "key",
    alias: entry.alias,
    key,
    chain: [signed.certificate, ...authority.chain],
  });
  await ctx.db.write(async (tx) => {
    await recordCertificate(tx, ctx, signed, { replaces, revokeOld: input.revokeOld, keyInStore: true });
    await addVersion(tx, ctx, store, {
      action: "keystore.entry_certified",
      summary: `${replaces ? "Renewed" : "Certified"} "${entry.alias}" at ${authority.row.name}${input.newKey ? ", with a new key" : ""}`,
      details: { alias: entry.alias, authority: authority.row.name, newKey: input.newKey },
      remove: [stored],
      add: [input.newKey ? certified : { ...certified, key: stored.key }],
      keyOrigin: "generated",
    });
  });
  return toIssuance(signed);
}
