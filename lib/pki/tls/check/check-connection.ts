import { X509Certificate } from "node:crypto";
import { isIP } from "node:net";
import { SECOND } from "@/lib/core/clock";
import type { Context } from "@/lib/core/context";
import { KeysteadError } from "@/lib/core/errors";
import { requirePermission, requireStepUp } from "@/lib/core/permissions/guards";
import { type KeyEntry, leafOf, requireKeyPair } from "@/lib/formats/keystore/entry";
import { type Certificate, titleOf } from "@/lib/formats/x509/certificate";
import { Issuers, isSelfSigned, publicRoots } from "@/lib/formats/x509/chain";
import { describeCertificate } from "@/lib/formats/x509/describe";
import { alternativeNamesOf, type Purpose } from "@/lib/formats/x509/extensions";
import { findPath, type PathFault, periodFault, usageFault } from "@/lib/formats/x509/validate-path";
import { certificateOf, firstRevoked, ownChains, requireAuthority } from "@/lib/pki/authorities";
import { asciiHost, chainFrom, tlsHandshake } from "@/lib/pki/inventory";
import { EXPORT_KEYS, requireEntry, requireStore, unseal } from "@/lib/pki/keystores";
import { emit } from "../events";
import type { CheckedConnection, ConnectionCheck, Finding } from "../schema";
import { toKeyAndCert } from "../secure-context";
import { alertIn, type Reaction, sendRequest } from "./attempt";
import { checkPaths } from "./check-paths";
import { explainAnonymous, explainClient } from "./explain-client";

interface Attempt {
  chain: Certificate[];
  protocol?: string;
  reaction: Reaction;
}

async function attempt(
  host: string,
  name: string,
  check: ConnectionCheck,
  client?: KeyEntry,
): Promise<Attempt> {
  try {
    const socket = await tlsHandshake(host, name, check, client && toKeyAndCert(client));
    const [leaf, protocol] = [socket.getPeerX509Certificate(), socket.getProtocol() ?? "TLS"];
    const authority = `${isIP(name) === 6 ? `[${name}]` : name}:${check.port}`;
    const reaction = await sendRequest(socket, authority, check.path, check.timeout * SECOND);
    return { chain: leaf ? chainFrom(leaf) : [], protocol, reaction };
  } catch (error) {
    // In TLS 1.2 a refused client fails the handshake itself.
    const alert = error instanceof KeysteadError ? alertIn(error.cause) : undefined;
    if (alert && /CERTIFICATE|UNKNOWN_CA|HANDSHAKE_FAILURE/.test(alert))
      return { chain: [], reaction: { alert } };
    throw error;
  }
}

async function faultsIn(
  ctx: Context,
  chain: Certificate[],
  own: Certificate[],
  purpose: Purpose,
): Promise<PathFault[]> {
  const whole = chain.slice(0, 1).flatMap((leaf) => new Issuers([...own, ...chain]).chainOf(leaf));
  const revoked = await firstRevoked(ctx.db.read, whole);
  return [
    revoked && { code: "revoked" as const, message: `"${titleOf(revoked)}" is revoked.` },
    periodFault(chain, ctx.clock.now()),
    usageFault(chain, purpose),
  ].filter((fault) => fault !== undefined);
}

function nameFault(leaf: Certificate, name: string): Omit<Finding, "step"> | undefined {
  const parsed = new X509Certificate(leaf.der);
  if (isIP(name) ? parsed.checkIP(name) : parsed.checkHost(name)) return undefined;
  const names = alternativeNamesOf(leaf).map((each) => each.replace(/^\w+:/, ""));
  return {
    code: "wrong_name",
    message: `The certificate is for ${names.join(", ") || titleOf(leaf)}, and not for ${name}.`,
  };
}

async function judgeServer(
  ctx: Context,
  sent: Certificate[],
  name: string,
  anchors: Certificate[],
  own: Certificate[],
): Promise<Finding[]> {
  const [leaf] = sent;
  if (!leaf) return [];
  const path = findPath(sent, { anchors });
  const lacksIssuer = !Array.isArray(path) && Array.isArray(findPath(sent, { anchors, intermediates: own }));
  const untrusted = lacksIssuer
    ? { ...path, message: "The server does not send its issuer's certificate along." }
    : path;
  const faults = [
    ...(Array.isArray(untrusted) ? [] : [untrusted]),
    ...(await faultsIn(ctx, Array.isArray(path) ? path : sent, own, "serverAuth")),
    nameFault(leaf, name),
  ].filter((fault) => fault !== undefined);
  const fine = { code: "ok" as const, message: `"${titleOf(leaf)}" is trusted, current, and for ${name}.` };
  return (faults.length > 0 ? faults : [fine]).map((each) => ({ step: "server", ...each }));
}

async function openClient(
  ctx: Context,
  { keystore, alias }: { keystore: string; alias: string },
  path: string,
): Promise<KeyEntry> {
  requirePermission(ctx, "pki:keystores:manage");
  // Any other path could do something at that server with the key's authority, which is as good as exporting the key.
  if (!Object.values(checkPaths).includes(path)) requireStepUp(ctx, EXPORT_KEYS);
  const entry = requireKeyPair(
    unseal(ctx, await requireEntry(ctx.db.read, await requireStore(ctx.db.read, keystore), alias)),
  );
  leafOf(entry);
  return entry;
}

/** Connects without a certificate, then with one, and says what a careful client and the server make of each other. */
export async function checkConnection(ctx: Context, check: ConnectionCheck): Promise<CheckedConnection> {
  const host = asciiHost("host", check.host);
  const name = asciiHost("serverName", check.serverName ?? host);
  const client = check.client && (await openClient(ctx, check.client, check.path));
  const own = (await ownChains(ctx)).flatMap(({ chain }) => chain);
  const anchors = check.authority
    ? [certificateOf(await requireAuthority(ctx.db.read, check.authority))]
    : [...own.filter(isSelfSigned), ...publicRoots()];
  const details = { client: check.client, path: check.path };
  await ctx.db.write((tx) => emit(tx, ctx, "server.checked", `${host}:${check.port}`, details));

  try {
    const anonymous = await attempt(host, name, check);
    const {
      chain,
      protocol = "TLS",
      reaction,
    } = client ? await attempt(host, name, check, client) : anonymous;
    const sent = chain.length > 0 ? chain : anonymous.chain;
    const [fault] = client ? await faultsIn(ctx, client.chain, own, "clientAuth") : [];
    const findings: Finding[] = [
      { step: "connection", code: "ok", message: `${host}:${check.port} speaks ${protocol}.` },
      ...(await judgeServer(ctx, sent, name, anchors, own)),
      client
        ? explainClient(leafOf(client), fault, reaction, anonymous.reaction)
        : explainAnonymous(reaction),
    ];
    const ok = findings.every(({ code }) => code === "ok" || code === "not_asked");
    return { ok, findings, chain: sent.map((each) => describeCertificate(each, ctx.clock.now())) };
  } catch (error) {
    if (!(error instanceof KeysteadError) || error.code !== "server_unreachable") throw error;
    return {
      ok: false,
      findings: [{ step: "connection", code: "unreachable", message: error.message }],
      chain: [],
    };
  }
}
