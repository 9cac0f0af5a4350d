import type { Context } from "@/lib/core/context";
import type { Reader, Rows } from "@/lib/core/database/database";
import { KeysteadError, messageOf } from "@/lib/core/errors";
import { parseInput } from "@/lib/core/parse-input";
import { readStoredValue, storeValue } from "@/lib/core/settings/stored-values";
import type { TlsSource } from "@/lib/core/tls-config";
import { generateKey } from "@/lib/formats/keys/generate-key";
import { type PrivateKey, spkiOf } from "@/lib/formats/keys/private-key";
import { parseName } from "@/lib/formats/names/parse-name";
import { type Certificate, readCertificate } from "@/lib/formats/x509/certificate";
import {
  chainOf,
  createAuthority,
  findAuthority,
  firstRevoked,
  listAuthorityNames,
  openAuthority,
  recordCertificate,
  requireEndProfile,
  signCertificate,
} from "@/lib/pki/authorities";
import { newAuthoritySchema } from "@/lib/pki/authorities/schema";
import { isRenewalDue } from "./is-renewal-due";

export interface ServerIdentity {
  key: PrivateKey;
  /** Leaf first. */
  chain: Certificate[];
}

const DAYS = 90;

/** Nodes with the same names share one certificate. */
function settingFor(authority: Rows.Authority, names: string[]): string {
  return `portal-tls ${authority.id} ${names.join(" ")}`;
}

async function readStored(
  db: Reader,
  ctx: Context,
  authority: Rows.Authority,
  setting: string,
): Promise<ServerIdentity | undefined> {
  const [certificate, key] =
    (await readStoredValue(db, setting))?.split(" ").map((part) => Buffer.from(part, "base64")) ?? [];
  if (!certificate || !key) return undefined;
  return {
    key: ctx.sealer.open(`Setting.value:${setting}`, key),
    chain: [readCertificate(certificate), ...chainOf(authority)],
  };
}

async function issue(
  ctx: Context,
  row: Rows.Authority,
  names: string[],
  old: Certificate | undefined,
): Promise<ServerIdentity> {
  const [authority, setting] = [openAuthority(ctx, row), settingFor(row, names)];
  const key = await generateKey({ algorithm: "EC", curve: "P-256" });
  const subject = parseName(ctx.config.rpId.length <= 64 ? `CN=${ctx.config.rpId}` : "");
  const profile = await requireEndProfile(ctx.db.read, "server");
  const signed = signCertificate(
    ctx,
    authority,
    { subject, alternativeNames: names, spki: spkiOf(key) },
    { profile, days: DAYS },
  );
  const parts = [signed.certificate.der, ctx.sealer.seal(`Setting.value:${setting}`, key)];
  return ctx.db.write(async (tx) => {
    const stored = await readStored(tx, ctx, row, setting);
    // Another node was faster.
    if (stored && stored.chain[0]?.sha256 !== old?.sha256) return stored;
    await recordCertificate(tx, ctx, signed, { replaces: old?.serial, renewsItself: true });
    await storeValue(tx, setting, parts.map((part) => Buffer.from(part).toString("base64")).join(" "));
    return { key, chain: [signed.certificate, ...authority.chain] };
  });
}

/** A portal without any authority gets a root of this name. In any other, an unknown name is a misspelling. */
async function requireNamed(ctx: Context, name: string): Promise<Rows.Authority> {
  const find = (): Promise<Rows.Authority | null> => findAuthority(ctx.db.read, name);
  if ((await listAuthorityNames(ctx.db.read)).length === 0) {
    const input = parseInput(newAuthoritySchema, {
      name,
      subject: `CN="${name.replace(/["\\]/g, "")}",O=Keystead`,
    });
    await createAuthority(ctx, input).catch(async (error) => (await find()) ?? Promise.reject(error));
  }
  const row = await find();
  if (row) return row;
  const known = await listAuthorityNames(ctx.db.read);
  throw new Error(`There is no such authority. There are: ${known.join(", ")}.`);
}

/** A certificate from one of the portal's own authorities. While that cannot renew it, the old one is served. */
export async function ownIdentity(
  ctx: Context,
  source: TlsSource & { source: "authority" },
): Promise<ServerIdentity> {
  const names = [...new Set([ctx.config.rpId, ...source.names])];
  try {
    const authority = await requireNamed(ctx, source.authority);
    const stored = await readStored(ctx.db.read, ctx, authority, settingFor(authority, names));
    if (!stored) return await issue(ctx, authority, names, undefined);
    if (!isRenewalDue(stored.chain, ctx.clock.now()) && !(await firstRevoked(ctx.db.read, stored.chain)))
      return stored;
    return await issue(ctx, authority, names, stored.chain[0]).catch((err) => {
      ctx.log.error({ err }, "renewing the portal's certificate failed");
      return stored;
    });
  } catch (cause) {
    const message = `KEYSTEAD_TLS_AUTHORITY names "${source.authority}". ${messageOf(cause)}`;
    throw new KeysteadError("bad_configuration", message, { cause });
  }
}
