import { latestOrderOfDeployment } from "@/lib/automation/orders";
import type { Context } from "@/lib/core/context";
import type { Reader } from "@/lib/core/database/database";
import { byName, type ListQuery, type Page, toPage } from "@/lib/core/paging";
import { nameKey } from "@/lib/core/text";
import { checkServed } from "./check-served";
import { contentIfAny } from "./content";
import { stateOf } from "./deployment-state";
import { emit } from "./events";
import { nextRenewal } from "./renewal";
import { whySaveAgain } from "./save-reason";
import type { DeploymentFields, DeploymentView } from "./schema";
import { type Deployment, requireDeployment, toDeployment, withParts } from "./stored-deployment";

export function fieldsOf({
  name,
  host,
  keystore,
  bundle,
  settings,
  replaceKey,
}: Deployment): DeploymentFields {
  return {
    ...settings,
    replaceKey,
    name,
    host: host.name,
    keystore: bundle ? "" : keystore.name,
    bundle: bundle?.name ?? "",
  };
}

async function toView(db: Reader, deployment: Deployment): Promise<DeploymentView> {
  const content = await contentIfAny(db, deployment);
  const leaf = content?.leaf;
  const order = await latestOrderOfDeployment(db, deployment.id);
  return {
    ...fieldsOf(deployment),
    state: stateOf(deployment, content),
    hasPassword: deployment.sealedPassword !== null,
    saveAgain: await whySaveAgain(db, deployment, content),
    certificate: leaf
      ? { sha256: leaf.sha256, serial: leaf.serial, notAfter: leaf.notAfter.toISOString() }
      : null,
    renewsAt: (content && (await nextRenewal(db, deployment, content)))?.toISOString() ?? null,
    deployedAt: deployment.deployedAt?.toISOString() ?? null,
    checkedAt: deployment.checkedAt?.toISOString() ?? null,
    checkFault: deployment.checkFault,
    lastOrder: order,
  };
}

export async function getDeployment({ db }: Context, name: string): Promise<DeploymentView> {
  return toView(db.read, await requireDeployment(db.read, { nameKey: nameKey(name) }));
}

export async function checkDeployment(ctx: Context, name: string): Promise<DeploymentView> {
  const deployment = await requireDeployment(ctx.db.read, { nameKey: nameKey(name) });
  const { check } = deployment.settings;
  if (check) await ctx.db.write((tx) => emit(tx, ctx, "deployment.checked", deployment.name, { check }));
  await checkServed(ctx, deployment);
  return getDeployment(ctx, name);
}

export async function listDeployments({ db }: Context, query: ListQuery): Promise<Page<DeploymentView>> {
  const rows = await db.read.deployment.findMany({ ...byName(query), include: withParts });
  const { items, next } = toPage(
    rows,
    query,
    (row) => row.nameKey,
    (row) => toView(db.read, toDeployment(row)),
  );
  return { items: await Promise.all(items), next };
}
