import type { Context } from "@/lib/core/context";
import type { Prisma, Reader } from "@/lib/core/database/database";
import type { FindDependent } from "@/lib/core/dependents";
import { KeysteadError } from "@/lib/core/errors";
import { byName, type ListQuery, type Page, toPage } from "@/lib/core/paging";
import { nameKey } from "@/lib/core/text";
import { firstRevoked } from "@/lib/pki/authorities";
import type { StoredEntry } from "@/lib/pki/keystores";
import { inVersion, readEntries } from "@/lib/pki/keystores";
import { checkPaths } from "@/lib/pki/tls";
import { aliasOf, callersOf, hostId, sidesOf } from "./plan";
import type { BundleSummary, BundleView, Host, HostView, Plan } from "./schema";

type BundleRow = Prisma.BundleGetPayload<{ include: { keystore: true } }>;

export type Bundle = Omit<BundleRow, "plan"> & { plan: Plan };

export function findBundle(db: Reader, name: string): Promise<BundleRow | null> {
  return db.bundle.findUnique({ where: { nameKey: nameKey(name) }, include: { keystore: true } });
}

export async function requireBundle(db: Reader, name: string): Promise<Bundle> {
  const row = await findBundle(db, name);
  if (!row) throw new KeysteadError("not_found", `There is no bundle named "${name}".`);
  return { ...row, plan: JSON.parse(row.plan) };
}

/** By alias. */
export async function keyPairsOf(db: Reader, { keystore }: Bundle): Promise<Map<string, StoredEntry>> {
  const entries = await readEntries(db, { ...inVersion(keystore), type: "key" });
  return new Map(entries.map((entry) => [entry.alias, entry]));
}

export async function listBundles(ctx: Context, query: ListQuery): Promise<Page<BundleSummary>> {
  return toPage(
    await ctx.db.read.bundle.findMany(byName(query)),
    query,
    (row) => row.nameKey,
    ({ name, plan, updatedAt }) => {
      const { product, authority, authentication, hosts }: Plan = JSON.parse(plan);
      return {
        name,
        product,
        authority,
        authentication,
        hosts: hosts.map(hostId),
        updatedAt: updatedAt.toISOString(),
      };
    },
  );
}

async function describeHost(
  db: Reader,
  plan: Plan,
  host: Host,
  pairs: Map<string, StoredEntry>,
): Promise<HostView> {
  const chains = sidesOf(plan, host).map((side) => pairs.get(aliasOf(host, side))?.chain ?? []);
  const end = Math.min(...chains.map(([leaf]) => leaf?.notAfter.getTime() ?? Number.NaN));
  const [caller] = plan.authentication === "mutual" ? callersOf(plan, host) : [];
  return {
    ...host,
    id: hostId(host),
    notAfter: Number.isNaN(end) ? null : new Date(end).toISOString(),
    revoked: (await Promise.all(chains.map((chain) => firstRevoked(db, chain)))).some(Boolean),
    caller: caller ? aliasOf(caller, "client") : null,
    checkPath: checkPaths[host.role],
  };
}

export async function getBundle({ db }: Context, name: string): Promise<BundleView> {
  const bundle = await requireBundle(db.read, name);
  const [{ plan }, pairs] = [bundle, await keyPairsOf(db.read, bundle)];
  return {
    name: bundle.name,
    keystore: bundle.keystore.name,
    plan,
    hosts: await Promise.all(plan.hosts.map((host) => describeHost(db.read, plan, host, pairs))),
    updatedAt: bundle.updatedAt.toISOString(),
  };
}

export const bundleOfKeystore: FindDependent = async (db, keystoreId) => {
  const bundle = await db.bundle.findUnique({ where: { keystoreId } });
  return bundle ? `This store holds the keys of the bundle "${bundle.name}".` : undefined;
};
