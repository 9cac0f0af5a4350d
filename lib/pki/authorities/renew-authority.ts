import type { Context } from "@/lib/core/context";
import { KeysteadError } from "@/lib/core/errors";
import { isSelfSigned } from "@/lib/formats/x509/chain";
import { extensionOids } from "@/lib/formats/x509/extensions";
import { identityOf } from "@/lib/formats/x509/identity";
import { selfSign } from "@/lib/formats/x509/issue-certificate";
import { requestPem } from "@/lib/formats/x509/request";
import { validityFrom } from "./certificates/issuing-rules";
import { recordCertificate } from "./certificates/record-certificate";
import { signAuthority } from "./certificates/sign-certificate";
import { ROOT_DAYS } from "./create-authority";
import { emit } from "./events";
import { getAuthority, parentOf } from "./find-authorities";
import { openAuthority, requireAuthority } from "./load-authority";
import { firstRevoked } from "./revocation/status";
import type { CertifiedAuthority } from "./schema";
import { storeChain } from "./store-authority";

/** Keeps key and subject, so all that it has issued stays valid. If its issuer cannot sign here, it gets a request. */
export async function renewAuthority(ctx: Context, name: string, days?: number): Promise<CertifiedAuthority> {
  const {
    row,
    certificate: old,
    chain,
    signer,
  } = openAuthority(ctx, await requireAuthority(ctx.db.read, name));
  if (await firstRevoked(ctx.db.read, chain))
    throw new KeysteadError("authority_unavailable", `"${row.name}" is revoked. Create a new authority.`);
  const keyId = old.extensions.filter(({ oid }) => oid === extensionOids.subjectKeyIdentifier);
  const identity = { subject: old.subject, extensions: [...identityOf(old).extensions, ...keyId] };

  const parent = await parentOf(ctx.db.read, row);
  const issued = parent?.sealedKey
    ? await signAuthority(ctx, openAuthority(ctx, parent), { ...identity, spki: old.spki }, days)
    : undefined;
  const certificate = isSelfSigned(old)
    ? selfSign(identity, validityFrom(ctx.clock.now(), days ?? ROOT_DAYS), signer)
    : issued?.certificate;
  const request = certificate ? null : requestPem(identity, signer);

  await ctx.db.write(async (tx) => {
    const current = await requireAuthority(tx, name);
    if (issued) await recordCertificate(tx, ctx, issued, { replaces: old.serial });
    if (certificate) await storeChain(tx, current, [certificate]);
    else await tx.authority.update({ where: { id: row.id }, data: { request } });
    const action = certificate ? "authority.renewed" : "authority.request_made";
    await emit(tx, ctx, action, row.name, { sha256: certificate?.sha256 });
  });
  return { ...(await getAuthority(ctx, name)), notices: issued?.notices ?? [] };
}
