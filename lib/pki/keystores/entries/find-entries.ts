import type { Context } from "@/lib/core/context";
import type { Rows } from "@/lib/core/database/database";
import { matchingWords, type Page, toPage } from "@/lib/core/paging";
import { keyLabel } from "@/lib/formats/keys/key-types";
import { describePublicKey } from "@/lib/formats/keys/public-key";
import { Issuers } from "@/lib/formats/x509/chain";
import { describeCertificate, summariseCertificate } from "@/lib/formats/x509/describe";
import { certificateWarnings, chainWarnings, keyWarnings } from "@/lib/formats/x509/warnings";
import type { RevocationWarnings } from "@/lib/pki/inventory";
import { findRevocations } from "@/lib/pki/inventory";
import { requireStore } from "../stores/find-stores";
import type { EntryQuery, EntrySummary, EntryView } from "./schema";
import { inVersion, readEntries, requireEntry, type StoredEntry } from "./stored-entries";

/** What the warnings depend on, besides an entry itself. */
interface Surroundings {
  trusted: Issuers;
  revoked: RevocationWarnings;
}

async function surroundingsOf(
  ctx: Context,
  store: Rows.Keystore,
  entries: StoredEntry[],
): Promise<Surroundings> {
  // Only a key pair's chain is judged against what the store trusts.
  const needed = entries.some(({ type }) => type === "key");
  const trusted = needed ? await readEntries(ctx.db.read, { ...inVersion(store), type: "trusted" }) : [];
  return {
    trusted: new Issuers(trusted.flatMap(({ chain }) => chain)),
    revoked: await findRevocations(
      ctx.db.read,
      ctx,
      entries.flatMap(({ chain }) => chain),
    ),
  };
}

function summarise(
  { alias, type, chain, key, keyOrigin, createdAt, addedIn }: StoredEntry,
  { trusted, revoked }: Surroundings,
  now: Date,
): EntrySummary {
  const [leaf] = chain;
  const certificate = leaf && summariseCertificate(leaf);
  const spki = key?.spki ? Buffer.from(key.spki) : undefined;
  const publicKey = spki ? describePublicKey(spki) : certificate?.key;
  return {
    alias,
    type,
    key: key?.secretAlgorithm ?? (publicKey ? keyLabel(publicKey) : "Unknown"),
    title: certificate?.title ?? null,
    subject: certificate?.subject ?? null,
    issuer: certificate?.issuer ?? null,
    notAfter: certificate?.notAfter ?? null,
    createdAt: createdAt.toISOString(),
    keyOrigin,
    version: addedIn,
    warnings: [
      ...chain.flatMap(revoked),
      ...(type === "key" ? [...keyWarnings(spki, leaf), ...chainWarnings(chain, trusted)] : []),
      ...chain.flatMap((each) => certificateWarnings(each, now)),
    ],
  };
}

export async function listEntries(
  ctx: Context,
  name: string,
  query: EntryQuery,
): Promise<Page<EntrySummary>> {
  const store = await requireStore(ctx.db.read, name);
  const words = matchingWords(query.q).map((word) => ({
    OR: [word, { chain: { some: { position: 0, certificate: word } } }],
  }));
  const where = { ...inVersion(store), type: query.type, alias: { gt: query.cursor }, AND: words };
  const entries = await readEntries(ctx.db.read, where, query.limit + 1);
  const surroundings = await surroundingsOf(ctx, store, entries);
  return toPage(
    entries,
    query,
    (entry) => entry.alias,
    (entry) => summarise(entry, surroundings, ctx.clock.now()),
  );
}

export async function getEntry(ctx: Context, name: string, alias: string): Promise<EntryView> {
  const store = await requireStore(ctx.db.read, name);
  const entry = await requireEntry(ctx.db.read, store, alias);
  const now = ctx.clock.now();
  const chain = entry.chain.map((certificate) => describeCertificate(certificate, now));
  return { ...summarise(entry, await surroundingsOf(ctx, store, [entry]), now), chain };
}
