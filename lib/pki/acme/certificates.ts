import { z } from "zod";
import type { Reader } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";
import { unlessDamaged } from "@/lib/formats/faults";
import { samePublicKey } from "@/lib/formats/keys/public-key";
import { valuesOf } from "@/lib/formats/names/name";
import { parseName } from "@/lib/formats/names/parse-name";
import { type Certificate, certificatesToPem, readCertificate } from "@/lib/formats/x509/certificate";
import { isSelfSigned } from "@/lib/formats/x509/chain";
import { alternativeNamesOf, isAuthority } from "@/lib/formats/x509/extensions";
import { reasonNamed } from "@/lib/formats/x509/reasons";
import { readRequest } from "@/lib/formats/x509/request";
import type { Applicant } from "@/lib/pki/authorities";
import {
  applicantOf,
  chainOf,
  findIssuedRecords,
  markRevoked,
  openAuthority,
  recordCertificate,
  requireAuthority,
  requireEndProfile,
  requireIssued,
  signCertificate,
} from "@/lib/pki/authorities";
import { requireActive, type SignedRequest } from "./authenticate";
import type { AcmeReply } from "./directory";
import { parseAs } from "./jws";
import { joinNames, type Order, orderReply, requireAllowed, requireOrder, statusOf } from "./orders";
import { AcmeProblem, missing } from "./problem";

const derSchema = z.base64url().transform((text) => Buffer.from(text, "base64url"));
const withoutKind = (name: string): string => name.replace(/^DNS:/, "");
const spkiOf = ({ key }: SignedRequest): Buffer => key.object.export({ format: "der", type: "spki" });

function requireReady(order: Order, now: Date): void {
  const status = statusOf(order, now);
  if (status !== "ready") throw new AcmeProblem("orderNotReady", `The order is ${status}.`);
}

function readApplicant(der: Buffer): Applicant {
  try {
    return applicantOf(readRequest(der));
  } catch (error) {
    throw error instanceof KeysteadError ? new AcmeProblem("badCSR", error.message) : error;
  }
}

/** The subject holds nothing but a name that was proved. */
function applicantFor(request: SignedRequest, order: Order): Applicant {
  const { subject, alternativeNames, spki } = readApplicant(
    parseAs(z.object({ csr: derSchema }), request.payload).csr,
  );
  const asked = [...valuesOf(subject, "CN"), ...alternativeNames.map(withoutKind)];
  if (asked.some((name) => name.includes(" ")) || joinNames(asked) !== order.names)
    throw new AcmeProblem("badCSR", `The request must name exactly ${order.names}.`);
  if (samePublicKey(spki, spkiOf(request)))
    throw new AcmeProblem("badCSR", "The account's key cannot be certified.");
  const names = order.names.split(" ");
  for (const name of names) requireAllowed(request, name);
  const commonName = asked.find((name) => name.length <= 64)?.toLowerCase();
  return { subject: parseName(commonName ? `CN=${commonName}` : ""), alternativeNames: names, spki };
}

/** RFC 8555 §7.4 */
export async function finalize(request: SignedRequest, id: string): Promise<AcmeReply> {
  const { ctx, settings } = request;
  const order = await requireOrder(ctx.db.read, request, id);
  requireReady(order, ctx.clock.now());
  const profile = await requireEndProfile(ctx.db.read, settings.profile);
  const authority = openAuthority(ctx, request.authority);
  const signed = signCertificate(ctx, authority, applicantFor(request, order), {
    profile,
    days: settings.days,
  });
  const [{ serial }, { accountId, names }] = [signed.certificate, order];

  await ctx.db.write(async (tx) => {
    requireReady(await requireOrder(tx, request, id), ctx.clock.now());
    requireActive(await tx.acmeAccount.findUniqueOrThrow({ where: { id: accountId } }));
    const where = { accountId, names, serial: { not: null } };
    const earlier = await tx.acmeOrder.findFirst({ where, orderBy: { id: "desc" } });
    const replaces = earlier?.serial ?? undefined;
    await recordCertificate(tx, ctx, signed, { replaces, acmeAccountId: accountId, renewsItself: true });
    await tx.acmeOrder.update({ where: { id }, data: { serial } });
  });
  return orderReply(request, { ...order, serial });
}

export async function downloadCertificate(request: SignedRequest, orderId: string): Promise<AcmeReply> {
  const { ctx, authority } = request;
  const { serial } = await requireOrder(ctx.db.read, request, orderId);
  if (!serial) throw missing("certificate");
  const { parsed } = await requireIssued(ctx.db.read, authority, serial);
  // A root stays in only where it is the issuer: certbot refuses a chain of one.
  const issuers = chainOf(authority).filter((issuer, position) => position === 0 || !isSelfSigned(issuer));
  return { body: certificatesToPem([parsed, ...issuers]) };
}

async function hasProvedAll(
  db: Reader,
  accountId: string,
  certificate: Certificate,
  now: Date,
): Promise<boolean> {
  const where = { status: "valid", order: { accountId, expiresAt: { gt: now } } };
  const proved = (await db.acmeAuthorization.findMany({ where })).map(({ name }) => name);
  return alternativeNamesOf(certificate).every((name) => proved.includes(withoutKind(name)));
}

const revocationSchema = z.object({ certificate: derSchema, reason: z.number().nullish() });

/** §7.6: by the certificate's key, by the account that ordered it, or by one that has proved all of its names. */
export async function revoke(request: SignedRequest): Promise<AcmeReply> {
  const { ctx, authority, account } = request;
  const { certificate: der, reason: code } = parseAs(revocationSchema, request.payload);
  const reason = [0, 1, 3, 4, 5].includes(code ?? 0) && reasonNamed(code ?? 0);
  if (!reason) throw new AcmeProblem("badRevocationReason", "The reason must be 0, 1, 3, 4 or 5.");
  const certificate = unlessDamaged(() => readCertificate(der));
  if (!certificate) throw new AcmeProblem("malformed", "This is not a certificate.");

  await ctx.db.write(async (tx) => {
    const [issued] = await findIssuedRecords(tx, [certificate.sha256], { authorityId: authority.id });
    if (!issued) throw new AcmeProblem("malformed", "This authority has not issued that.", { status: 404 });
    const may = account
      ? issued.acmeAccountId === account.id ||
        (issued.acmeAccountId !== null && (await hasProvedAll(tx, account.id, certificate, ctx.clock.now())))
      : samePublicKey(certificate.spki, spkiOf(request)) && !isAuthority(certificate);
    if (!may)
      throw new AcmeProblem(
        "unauthorized",
        "Sign with the certificate's key, or the account that ordered it.",
      );
    if (issued.reason && issued.reason !== "certificateHold")
      throw new AcmeProblem("alreadyRevoked", "The certificate is already revoked.");
    await markRevoked(tx, ctx, await requireAuthority(tx, authority.name), issued, reason);
  });
  return {};
}
