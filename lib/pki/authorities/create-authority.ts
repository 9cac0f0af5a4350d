import type { Context } from "@/lib/core/context";
import { fieldError } from "@/lib/core/errors";
import { requireFreeName } from "@/lib/core/free-name";
import { generateKey } from "@/lib/formats/keys/generate-key";
import { keyLabel } from "@/lib/formats/keys/key-types";
import { signerFor } from "@/lib/formats/keys/signatures";
import { formatName, isEmptyName } from "@/lib/formats/names/name";
import { parseName } from "@/lib/formats/names/parse-name";
import { selfSign } from "@/lib/formats/x509/issue-certificate";
import { requestPem } from "@/lib/formats/x509/request";
import { authorityIdentity } from "./authority-identity";
import { validityFrom } from "./certificates/issuing-rules";
import { recordCertificate } from "./certificates/record-certificate";
import { signAuthority } from "./certificates/sign-certificate";
import { emit } from "./events";
import { getAuthority } from "./find-authorities";
import { openAuthority, requireAuthority } from "./load-authority";
import type { CertifiedAuthority, NewAuthority } from "./schema";
import { insertAuthority, storeChain } from "./store-authority";

export const ROOT_DAYS = 5475;

/** A root, a subordinate of an authority here, or one that waits for an outside CA's signature. */
export async function createAuthority(ctx: Context, input: NewAuthority): Promise<CertifiedAuthority> {
  const { name, external, days } = input;
  if (external && input.parent)
    throw fieldError("parent", "An authority that an outside CA signs has no parent here.");
  await requireFreeName(ctx.db.read.authority, "an authority", name);
  const parent = input.parent
    ? openAuthority(ctx, await requireAuthority(ctx.db.read, input.parent))
    : undefined;
  const subject = parseName(input.subject);
  if (isEmptyName(subject)) throw fieldError("subject", "Enter a subject, such as CN=Example Root CA.");
  const identity = authorityIdentity(subject, input, parent?.chain ?? []);

  const key = await generateKey(input.key);
  const signer = signerFor(key);
  const issued = parent && (await signAuthority(ctx, parent, { ...identity, spki: signer.spki }, days));
  const certificate = external
    ? undefined
    : (issued?.certificate ?? selfSign(identity, validityFrom(ctx.clock.now(), days ?? ROOT_DAYS), signer));
  const request = external ? requestPem(identity, signer) : undefined;

  await ctx.db.write(async (tx) => {
    const row = await insertAuthority(tx, ctx, { name, key, spki: signer.spki, subject, request });
    if (issued) await recordCertificate(tx, ctx, issued);
    if (certificate) await storeChain(tx, row, [certificate]);
    const details = {
      subject: formatName(subject),
      key: keyLabel(input.key),
      parent: parent?.row.name,
      external,
    };
    await emit(tx, ctx, "authority.created", name, { ...details, sha256: certificate?.sha256 });
  });
  return { ...(await getAuthority(ctx, name)), notices: issued?.notices ?? [] };
}
