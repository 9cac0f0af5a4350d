import { zipSync } from "fflate";
import type { Context } from "@/lib/core/context";
import { KeysteadError } from "@/lib/core/errors";
import { aliasDispenser, aliasFor, type Entry, leafOf, requireKeyPair } from "@/lib/formats/keystore/entry";
import { type Certificate, distinctCertificates } from "@/lib/formats/x509/certificate";
import { addressesOf, chainOf, requireAuthority } from "@/lib/pki/authorities";
import { findRevocations } from "@/lib/pki/inventory";
import type { ExportedFile, StoredEntry } from "@/lib/pki/keystores";
import {
  describeMove,
  EXPORT_KEYS,
  exportedFile,
  inWorker,
  isOwnKey,
  mayReadKeys,
  unseal,
} from "@/lib/pki/keystores";
import { emit } from "./events";
import { keyPairsOf, requireBundle } from "./find-bundles";
import type { Draft, HostFacts } from "./host-facts";
import { js7Files } from "./js7/js7-files";
import { nginxFiles } from "./nginx";
import { aliasOf, authorityFor, hostId, type Side } from "./plan";
import type { Host } from "./schema";
import { openSecrets, passwordFor } from "./secrets";
import { tomcatFiles } from "./tomcat";

export interface HostFile {
  /** Relative, with forward slashes. The guide says to what. */
  path: string;
  content: Buffer;
  /** It holds a key or a password, and is for its owner's eyes only. */
  secret: boolean;
}

const writers = { js7: js7Files, tomcat: tomcatFiles, nginx: nginxFiles };

async function requireUnrevoked(ctx: Context, chains: Certificate[][]): Promise<void> {
  const revocationsOf = await findRevocations(ctx.db.read, ctx, chains.flat());
  const [issuer] = chains.flatMap((chain) => chain.slice(1)).flatMap(revocationsOf);
  const [own] = chains.flat().flatMap(revocationsOf);
  if (issuer)
    throw new KeysteadError(
      "certificate_revoked",
      `The authority ${issuer.message} Edit the bundle, and choose another authority.`,
    );
  if (own) throw new KeysteadError("certificate_revoked", `${own.message} Save the bundle to issue it anew.`);
}

function releasable(ctx: Context, entry: StoredEntry): StoredEntry {
  if (isOwnKey(entry) || mayReadKeys(ctx)) return entry;
  throw new KeysteadError(
    "permission_denied",
    `${describeMove(entry)} Downloading it needs ${EXPORT_KEYS}. Save the bundle to issue a new one.`,
  );
}

async function factsOf(ctx: Context, name: string, id: string): Promise<HostFacts> {
  const bundle = await requireBundle(ctx.db.read, name);
  const { plan } = bundle;
  const host = plan.hosts.find((each) => hostId(each) === id.toLowerCase());
  if (!host) throw new KeysteadError("not_found", `"${bundle.name}" has no host ${id}.`);
  const [pairs, secrets] = [await keyPairsOf(ctx.db.read, bundle), openSecrets(ctx, bundle)];
  const entryOf = (owner: Host, side: Side): StoredEntry => {
    const entry = pairs.get(aliasOf(owner, side));
    if (entry) return entry;
    const message = `The store "${bundle.keystore.name}" lacks "${aliasOf(owner, side)}". Save the bundle to issue it anew.`;
    throw new KeysteadError("not_found", message);
  };
  await requireUnrevoked(
    ctx,
    (["server", "client"] as const).map((side) => pairs.get(aliasOf(host, side))?.chain ?? []),
  );
  const clientAuthority = await requireAuthority(ctx.db.read, authorityFor(plan, "client"));
  return {
    bundle: bundle.name,
    plan,
    host,
    secrets,
    storePassword: secrets.store ?? passwordFor(secrets, `store ${hostId(host)}`),
    keyPair: (side) => requireKeyPair(unseal(ctx, releasable(ctx, entryOf(host, side)))),
    chain: (owner, side) => entryOf(owner, side).chain,
    leaf: (owner, side) => leafOf(entryOf(owner, side)),
    clientChain: chainOf(clientAuthority),
    clientAddresses: addressesOf(ctx.config, clientAuthority.name),
  };
}

async function finish({ path, ...draft }: Draft, password: string): Promise<HostFile> {
  if ("text" in draft) return { path, content: Buffer.from(draft.text), secret: draft.secret ?? false };
  const dispense = aliasDispenser();
  const entries: Entry[] =
    "keyPair" in draft
      ? [draft.keyPair]
      : distinctCertificates(draft.trusted).map((each) => ({
          type: "trusted",
          alias: dispense(aliasFor(each)),
          chain: [each],
        }));
  return {
    path,
    content: await inWorker("writeKeystore", entries, { format: "pkcs12", password }),
    secret: "keyPair" in draft,
  };
}

/** Made from the store as it is now, so a renewed entry is in the next files. They leave only once that is audited. */
export async function releaseHostFiles(ctx: Context, name: string, id: string): Promise<HostFile[]> {
  const facts = await factsOf(ctx, name, id);
  const drafts = writers[facts.plan.product](facts);
  const files = await Promise.all(drafts.map((draft) => finish(draft, facts.storePassword)));
  await ctx.db.write((tx) => emit(tx, ctx, "bundle.released", facts.bundle, { host: hostId(facts.host) }));
  return files;
}

const UNIX = 3;

export async function downloadHostFiles(ctx: Context, name: string, id: string): Promise<ExportedFile> {
  const files = (await releaseHostFiles(ctx, name, id)).map(({ path, content, secret }) => {
    const mode = secret ? 0o100600 : 0o100644;
    return [path, [content, { os: UNIX, attrs: mode * 0x10000 }]];
  });
  return exportedFile(id.toLowerCase(), "zip", Buffer.from(zipSync(Object.fromEntries(files))));
}
