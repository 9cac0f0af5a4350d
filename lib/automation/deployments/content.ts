import { createHash } from "node:crypto";
import type { Reader } from "@/lib/core/database/database";
import { fieldError, KeysteadError } from "@/lib/core/errors";
import { normaliseAlias } from "@/lib/formats/keystore/entry";
import type { Certificate } from "@/lib/formats/x509/certificate";
import { aliasOf, hostId, sidesOf } from "@/lib/pki/bundles";
import type { Plan } from "@/lib/pki/bundles/schema";
import type { StoredEntry } from "@/lib/pki/keystores";
import { inVersion, readEntries } from "@/lib/pki/keystores";
import type { Deployment } from "./stored-deployment";

type Source = Pick<Deployment, "keystore" | "bundle" | "settings">;

/** What a deployment would put on its host now. */
export interface Content {
  pairs: StoredEntry[];
  trusted: StoredEntry[];
  /** The certificate that the service should show. A truststore has none. */
  leaf: Certificate | undefined;
  /** Changes with any of the certificates. */
  digest: string;
}

function aliasesOf({ bundle, settings }: Source): string[] {
  if (!bundle) return settings.alias ? [normaliseAlias(settings.alias)] : [];
  const plan: Plan = JSON.parse(bundle.plan);
  const host = plan.hosts.find((each) => hostId(each) === settings.bundleHost.toLowerCase());
  if (!host)
    throw fieldError(
      "bundleHost",
      `"${bundle.name}" has no such host. It has ${plan.hosts.map(hostId).join(", ")}.`,
    );
  return sidesOf(plan, host).map((side) => aliasOf(host, side));
}

export async function contentOf(db: Reader, source: Source): Promise<Content> {
  const { keystore, bundle, settings } = source;
  const aliases = aliasesOf(source);
  const found = await readEntries(db, { ...inVersion(keystore), type: "key", alias: { in: aliases } });
  const pairs = aliases.map((alias) => {
    const pair = found.find((entry) => entry.alias === alias);
    if (!pair) throw fieldError("alias", `"${keystore.name}" has no key pair "${alias}".`);
    return pair;
  });
  const takesTrusted = !bundle && (pairs.length === 0 || settings.format !== "pem");
  const trusted = takesTrusted ? await readEntries(db, { ...inVersion(keystore), type: "trusted" }) : [];
  if (pairs.length + trusted.length === 0)
    throw fieldError("alias", `Choose a key pair: "${keystore.name}" has no trusted certificates.`);
  const fingerprints = [...pairs, ...trusted].flatMap(({ chain }) => chain.map(({ sha256 }) => sha256));
  return {
    pairs,
    trusted,
    leaf: pairs[0]?.chain[0],
    digest: createHash("sha256").update(fingerprints.join()).digest("hex"),
  };
}

/** For a list, which must show a deployment whose entry is gone. */
export function contentIfAny(db: Reader, source: Source): Promise<Content | undefined> {
  return contentOf(db, source).catch((error) => {
    if (!(error instanceof KeysteadError)) throw error;
    return undefined;
  });
}
