import type { Context } from "@/lib/core/context";
import { fieldError } from "@/lib/core/errors";
import { generateKey } from "@/lib/formats/keys/generate-key";
import { type PrivateKey, spkiOf } from "@/lib/formats/keys/private-key";
import { isEmptyName } from "@/lib/formats/names/name";
import { parseName } from "@/lib/formats/names/parse-name";
import { titleOf } from "@/lib/formats/x509/certificate";
import { exportedFile } from "@/lib/pki/keystores";
import { authorityIdentity } from "../authority-identity";
import { inWorker } from "../in-worker";
import { type OpenAuthority, openAuthority, requireAuthority } from "../load-authority";
import { requireEndProfile } from "../profiles/find-profiles";
import { readCsr } from "./read-csr";
import { type Circumstances, recordCertificate } from "./record-certificate";
import type {
  CsrIssuance,
  Issuance,
  IssuanceWithKey,
  KeyFile,
  KeyIssuance,
  SubordinateIssuance,
} from "./schema";
import { type Signed, signAuthority, signCertificate, toIssuance } from "./sign-certificate";

export async function openNamed(ctx: Context, name: string): Promise<OpenAuthority> {
  return openAuthority(ctx, await requireAuthority(ctx.db.read, name));
}

export async function handOut(
  ctx: Context,
  signed: Signed,
  circumstances?: Circumstances,
): Promise<Issuance> {
  await ctx.db.write((tx) => recordCertificate(tx, ctx, signed, circumstances));
  return toIssuance(signed);
}

/** The file is written first, so that no certificate is stored whose key never left. */
export async function handOutWithKey(
  ctx: Context,
  signed: Signed,
  { key, format, password }: KeyFile & { key: PrivateKey },
  circumstances?: Circumstances,
): Promise<IssuanceWithKey> {
  if (format !== "pem" && password === "") throw fieldError("password", "A PKCS#12 file needs a password.");
  const content = await inWorker(
    "writeKeyFile",
    key,
    [signed.certificate, ...signed.authority.chain],
    format,
    password,
  );
  const { filename } = exportedFile(titleOf(signed.certificate), format === "pem" ? "pem" : "p12", content);
  return { ...(await handOut(ctx, signed, circumstances)), filename, file: content.toString("base64") };
}

export async function issueFromCsr(ctx: Context, name: string, input: CsrIssuance): Promise<Issuance> {
  const authority = await openNamed(ctx, name);
  const profile = await requireEndProfile(ctx.db.read, input.profile);
  const asked = readCsr(input.csr);
  const applicant = {
    spki: asked.spki,
    subject: input.subject === undefined ? asked.subject : parseName(input.subject),
    alternativeNames: input.alternativeNames ?? asked.alternativeNames,
  };
  return handOut(ctx, signCertificate(ctx, authority, applicant, { profile, days: input.days }));
}

export async function issueWithKey(ctx: Context, name: string, input: KeyIssuance): Promise<IssuanceWithKey> {
  const authority = await openNamed(ctx, name);
  const profile = await requireEndProfile(ctx.db.read, input.profile);
  const subject = parseName(input.subject);
  const key = await generateKey(input.key);
  const applicant = { subject, alternativeNames: input.alternativeNames, spki: spkiOf(key) };
  const signed = signCertificate(ctx, authority, applicant, { profile, days: input.days });
  return handOutWithKey(ctx, signed, { ...input, key });
}

/** For a CA whose key is kept elsewhere. */
export async function issueSubordinate(
  ctx: Context,
  name: string,
  input: SubordinateIssuance,
): Promise<Issuance> {
  const parent = await openNamed(ctx, name);
  const { subject, spki } = readCsr(input.csr);
  if (isEmptyName(subject)) throw fieldError("csr", "A CA's request needs a subject.");
  const holder = { ...authorityIdentity(subject, input, parent.chain), spki };
  return handOut(ctx, await signAuthority(ctx, parent, holder, input.days));
}
