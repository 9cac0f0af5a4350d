import path from "node:path/posix";
import type { Context } from "@/lib/core/context";
import { requireKeyPair } from "@/lib/formats/keystore/entry";
import { releaseHostFiles } from "@/lib/pki/bundles";
import { inWorker, requireStore, requireUnchanged, unseal } from "@/lib/pki/keystores";
import { toKeyAndCert } from "@/lib/pki/tls";
import type { Content } from "./content";
import { emit } from "./events";
import { requireReleased, withDelivered } from "./release-rules";
import type { RemoteFile } from "./remote-files";
import { type Deployment, placeOfPassword } from "./stored-deployment";

const PUBLIC_MODE = "0644";

export async function filesOf(
  ctx: Context,
  deployment: Deployment,
  { pairs, trusted }: Content,
): Promise<RemoteFile[]> {
  const { id, bundle, sealedPassword, settings } = deployment;
  const { format, mode, keyPath } = settings;
  if (bundle) {
    // A bundle's configuration files are snippets to merge by hand, so they are not deployed.
    const files = (await releaseHostFiles(ctx, bundle.name, settings.bundleHost)).filter((file) =>
      /\.(p12|pem)$/.test(file.path),
    );
    return files.map(({ content, secret, ...file }) => ({
      path: path.join(settings.path, file.path),
      content,
      mode: secret ? mode : PUBLIC_MODE,
      holdsKey: secret,
    }));
  }
  const entries = [...pairs, ...trusted].map((entry) => unseal(ctx, entry));
  if (keyPath && entries[0]) {
    const { key, cert } = toKeyAndCert(requireKeyPair(entries[0]));
    return [
      { path: keyPath, content: Buffer.from(key), mode, holdsKey: true },
      { path: settings.path, content: Buffer.from(cert), mode: PUBLIC_MODE, holdsKey: false },
    ];
  }
  const password = sealedPassword ? ctx.sealer.open(placeOfPassword(id), sealedPassword).toString() : "";
  return [
    {
      path: settings.path,
      content: await inWorker("writeKeystore", entries, { format, password }),
      mode,
      holdsKey: pairs.length > 0,
    },
  ];
}

/** Nothing leaves until its audit row is on disk. */
export async function recordRelease(
  ctx: Context,
  deployment: Deployment,
  content: Content,
  starters: (string | null)[],
): Promise<void> {
  await ctx.db.write(async (tx) => {
    const { keystore, host } = deployment;
    await requireReleased(tx, deployment, content.pairs, starters);
    // A bundle reads its keys for itself, and they must be those that were checked.
    if (deployment.bundle) requireUnchanged(await requireStore(tx, keystore.name), keystore.version);
    await tx.deployment.update({
      where: { id: deployment.id },
      data: { seenContent: content.digest, deliveredKeys: withDelivered(deployment, content.pairs) },
    });
    const details = {
      host: host.name,
      keystore: keystore.name,
      version: keystore.version,
      keys: content.pairs.map(({ alias }) => alias),
    };
    await emit(tx, ctx, "deployment.released", deployment.name, details);
  });
}
