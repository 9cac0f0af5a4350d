import type { Context } from "@/lib/core/context";
import { fieldError } from "@/lib/core/errors";
import { requireFreeName } from "@/lib/core/free-name";
import { describePublicKey } from "@/lib/formats/keys/public-key";
import { signerFor } from "@/lib/formats/keys/signatures";
import { formatName, sameName } from "@/lib/formats/names/name";
import { type Certificate, certificatesToPem, titleOf } from "@/lib/formats/x509/certificate";
import { isSelfSigned } from "@/lib/formats/x509/chain";
import { allowsKeyUsage, isAuthority } from "@/lib/formats/x509/extensions";
import { requireMayControl } from "./certificates/login-guard";
import { emit } from "./events";
import { getAuthority } from "./find-authorities";
import { inWorker } from "./in-worker";
import { chainOf, requireAuthority, unsealKey } from "./load-authority";
import { adoptCrl } from "./revocation/upload-crl";
import type { AuthorityImport, CertifiedAuthority } from "./schema";
import { insertAuthority, storeChain } from "./store-authority";

async function knownCertificates(ctx: Context): Promise<Certificate[]> {
  return (await ctx.db.read.authority.findMany({ select: { chain: true } })).flatMap(chainOf);
}

function checkedChain(chain: Certificate[], now: Date): [Certificate, ...Certificate[]] {
  const [own, ...issuers] = chain;
  if (!own || !isAuthority(own) || !allowsKeyUsage(own, "keyCertSign"))
    throw fieldError("file", "This certificate is not a CA's: it needs CA:TRUE and the usage keyCertSign.");
  const { algorithm, curve } = describePublicKey(own.spki);
  if (algorithm === "EC" && curve === null)
    throw fieldError(
      "file",
      "This certificate does not name its curve, so programs would refuse all that it issues.",
    );
  if (own.notAfter <= now) throw fieldError("file", `The certificate of "${titleOf(own)}" has expired.`);
  return [own, ...issuers];
}

function noticesOn([own, ...issuers]: [Certificate, ...Certificate[]]): string[] {
  const top = issuers.at(-1) ?? own;
  return [
    !allowsKeyUsage(own, "cRLSign") &&
      "Its certificate lacks the usage cRLSign, so programs will refuse its CRLs.",
    !isSelfSigned(top) && `Its chain lacks ${formatName(top.issuer)}. Upload the whole chain to add that.`,
  ].filter((notice) => notice !== false);
}

export async function importAuthority(ctx: Context, input: AuthorityImport): Promise<CertifiedAuthority> {
  const { name } = input;
  await requireFreeName(ctx.db.read.authority, "an authority", name);
  const { key, chain: found } = await inWorker("readAuthority", input, await knownCertificates(ctx));
  const chain = checkedChain(found, ctx.clock.now());
  const [{ spki, subject, sha256 }] = chain;
  const crl = input.crl === undefined ? undefined : await inWorker("readCrlOf", "crl", input.crl, chain[0]);
  await ctx.db.write(async (tx) => {
    const row = await insertAuthority(tx, ctx, { name, key, spki, subject, keyCopiedAt: ctx.clock.now() });
    await storeChain(tx, row, chain);
    if (crl) await adoptCrl(tx, ctx, row, crl);
    const details = { subject: formatName(subject), sha256, revoked: crl?.revoked.length };
    await emit(tx, ctx, "authority.imported", name, details);
  });
  const withoutCrl = "Its CRL starts empty. If it has revoked certificates, upload its last CRL.";
  return { ...(await getAuthority(ctx, name)), notices: [...noticesOn(chain), ...(crl ? [] : [withoutCrl])] };
}

/** Takes an outside CA's reply: the first certificate, a renewed one, or a fuller chain. */
export async function acceptAuthorityReply(
  ctx: Context,
  name: string,
  file: string,
): Promise<CertifiedAuthority> {
  const row = await requireAuthority(ctx.db.read, name);
  const [old] = chainOf(row);
  const spki = old?.spki ?? signerFor(unsealKey(ctx, row)).spki;
  const found = await inWorker("readChain", file, spki, await knownCertificates(ctx));
  const chain = checkedChain(found, ctx.clock.now());
  if (old && !sameName(old.subject, chain[0].subject))
    throw fieldError(
      "file",
      `The subject must stay ${formatName(old.subject)}, which its certificates name.`,
    );
  await ctx.db.write(async (tx) => {
    const current = await requireAuthority(tx, name);
    await requireMayControl(tx, ctx, current);
    if (current.request === null && current.chain === certificatesToPem(chain)) return;
    await storeChain(tx, current, chain);
    await emit(tx, ctx, "authority.certified", row.name, { sha256: chain[0].sha256 });
  });
  return { ...(await getAuthority(ctx, name)), notices: noticesOn(chain) };
}
