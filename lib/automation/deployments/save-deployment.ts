import { findHost, markHoldingKeys } from "@/lib/automation/hosts";
import type { FieldChange } from "@/lib/core/audit/field-changes";
import { fieldChanges } from "@/lib/core/audit/field-changes";
import { changedPaths } from "@/lib/core/changes";
import type { Context } from "@/lib/core/context";
import type { Reader, Transaction } from "@/lib/core/database/database";
import { fieldError } from "@/lib/core/errors";
import { requireFreeName } from "@/lib/core/free-name";
import { newId } from "@/lib/core/ids";
import { requirePermission, requireStepUp } from "@/lib/core/permissions/guards";
import { nameKey, searchText } from "@/lib/core/text";
import { recordGrantor } from "@/lib/identity";
import { findBundle } from "@/lib/pki/bundles";
import { EXPORT_KEYS, findStore } from "@/lib/pki/keystores";
import { contentOf } from "./content";
import { emit } from "./events";
import { fieldsOf } from "./find-deployments";
import { requireFreePaths } from "./free-paths";
import { isApproved, keyIdsOf, withDelivered } from "./release-rules";
import type { DeploymentFields } from "./schema";
import { requireMayRenew } from "./start-deployment";
import type { Deployment } from "./stored-deployment";
import { placeOfPassword } from "./stored-deployment";

function requirePermissions(ctx: Context, { bundle, check, automatic }: DeploymentFields): void {
  requireStepUp(ctx, EXPORT_KEYS);
  if (bundle) requireStepUp(ctx, "pki:bundles:download");
  if (check) requirePermission(ctx, "pki:examine-servers");
  if (automatic) requireMayRenew(ctx);
}

function checkFields(
  { keystore, bundle, alias, format, keyPath, check }: DeploymentFields,
  hasPassword: boolean,
): void {
  if (!keystore === !bundle) throw fieldError("keystore", "Choose either a keystore or a bundle.");
  if (keyPath && (bundle || !alias || format !== "pem"))
    throw fieldError("keyPath", "A separate private key file is possible only for a key pair in PEM format.");
  if (keystore && format !== "pem" && !hasPassword)
    throw fieldError("password", "Enter the password that the service opens the file with.");
  if (keystore && !alias && check)
    throw fieldError("check", "A truststore is not served, so there is nothing to check.");
}

async function findSource(
  db: Reader,
  fields: DeploymentFields,
): Promise<Pick<Deployment, "keystore" | "bundle">> {
  const bundle = fields.bundle ? await findBundle(db, fields.bundle) : null;
  if (fields.bundle && !bundle) throw fieldError("bundle", `There is no bundle named "${fields.bundle}".`);
  const keystore = bundle?.keystore ?? (await findStore(db, fields.keystore));
  if (!keystore) throw fieldError("keystore", `There is no keystore named "${fields.keystore}".`);
  return { keystore, bundle };
}

type Audited = Pick<Deployment, "name" | "settings" | "keystore" | "bundle"> & { host: { name: string } };

/** The reload command can hold a password. */
function changesTo(old: Audited, saved: Audited, password: string | undefined): FieldChange[] {
  const shown = ({ name, host, keystore, bundle, settings }: Audited): object => ({
    ...{ name, host: host.name, keystore: keystore.name, bundle: bundle?.name },
    ...{ ...settings, reload: null },
  });
  const secrets = [password && "password", old.settings.reload !== saved.settings.reload && "reload"];
  return fieldChanges(
    shown(old),
    shown(saved),
    secrets.flatMap((field) => field || []),
  );
}

export async function saveDeployment(
  tx: Transaction,
  ctx: Context,
  fields: DeploymentFields,
  password: string | undefined,
  old?: Deployment,
): Promise<void> {
  requirePermissions(ctx, fields);
  const { name, host: hostName, keystore: _keystore, bundle: _bundle, replaceKey, ...settings } = fields;
  const id = old?.id ?? newId();
  await requireFreeName(tx.deployment, "a deployment", name, id);
  const host = await findHost(tx, hostName);
  if (!host) throw fieldError("host", `There is no host named "${hostName}".`);
  const isSameHost = host.id === old?.hostId;
  const kept = isSameHost ? old.sealedPassword : null;
  const sealedPassword = password ? ctx.sealer.seal(placeOfPassword(id), password) : kept;
  checkFields(fields, sealedPassword !== null);
  if (fields.keystore) await requireFreePaths(tx, { id, hostId: host.id, settings });
  const source = await findSource(tx, fields);
  const content = await contentOf(tx, { ...source, settings });

  const grantor = recordGrantor(ctx);
  const isAsBefore =
    old?.grantor === grantor &&
    old.hostGrantor === null &&
    !password &&
    changedPaths(fieldsOf(old), fields).length === 0 &&
    content.pairs.every((pair) => isApproved(old, pair));
  if (isAsBefore) return;

  // 0.1.0 did not record which keys it had delivered. This fills that in.
  const isDeployed = old?.deployedSha256 === content.leaf?.sha256;
  const hasMoved = !isSameHost || old.settings.path !== settings.path;
  const looksElsewhere =
    hasMoved || old.settings.check !== settings.check || old.settings.serverName !== settings.serverName;
  const data = {
    name,
    sealedPassword,
    nameKey: nameKey(name),
    hostId: host.id,
    keystoreId: source.keystore.id,
    bundleId: source.bundle?.id ?? null,
    settings: JSON.stringify(settings),
    grantor,
    hostGrantor: null,
    replaceKey,
    approvedKeys: JSON.stringify(keyIdsOf(content.pairs)),
    deliveredKeys: isSameHost ? withDelivered(old, isDeployed ? content.pairs : []) : "[]",
    search: searchText(name, host.name, source.keystore.name, settings.alias, settings.path, settings.check),
    ...(hasMoved && { deployedSha256: null, deployedAt: null }),
    ...(looksElsewhere && { servedSha256: null, checkedAt: null, checkFault: null }),
  };
  await tx.deployment.upsert({
    where: { id },
    create: { id, ...data, seenContent: content.digest },
    update: data,
  });
  if (content.pairs.length > 0) await markHoldingKeys(tx, host);
  const details = {
    host: host.name,
    keystore: source.keystore.name,
    keys: content.pairs.map(({ alias }) => alias),
    path: settings.path,
    replaceKey,
  };
  if (!old) return emit(tx, ctx, "deployment.created", name, details);
  const changes = changesTo(old, { name, host, ...source, settings }, password);
  await emit(tx, ctx, "deployment.updated", name, { ...details, changes });
}
