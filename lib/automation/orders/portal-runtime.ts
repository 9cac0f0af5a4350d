import {
  connectionOf,
  findHost,
  pinOf,
  requireHost,
  routeTo,
  targetFor,
} from "@/lib/automation/hosts/find-hosts";
import { requireNoKeysAt } from "@/lib/automation/hosts/key-guard";
import { requireNotRedirected } from "@/lib/automation/hosts/redirect-guard";
import { connect, type Route } from "@/lib/automation/ssh/connect";
import { written } from "@/lib/automation/ssh/open-socket";
import type { Workflow } from "@/lib/automation/workflows/definition/model";
import type { Outcome } from "@/lib/automation/workflows/engine/run-order";
import type { JobCall, Runtime } from "@/lib/automation/workflows/jobs/runtime";
import { readJobFile } from "@/lib/automation/workflows/store/job-files";
import { loadResources } from "@/lib/automation/workflows/store/job-resources";
import type { Context } from "@/lib/core/context";
import type { Rows } from "@/lib/core/database/database";
import { DEFAULT_CONNECTION } from "@/lib/notifications/mail/connections/default-name";
import { requireSendingConnection } from "@/lib/notifications/mail/connections/find-connections";
import { sendOverSmtp } from "@/lib/notifications/mail/smtp";
import { allStillHold, EXPORT_KEYS } from "@/lib/pki/keystores/exports/export-right";
import { grantorsOf } from "./stored-order";

export type BuiltInJobs = (ctx: Context, order: Rows.Order, call: JobCall) => Promise<Outcome>;

/** By its name, or by its address; of several accounts on one machine, the one that the job names. */
async function hostFor(
  ctx: Context,
  host: string,
  port: number | undefined,
  user: string | undefined,
): Promise<Rows.Host | undefined> {
  const named = await findHost(ctx.db.read, host);
  if (named && (port === undefined || port === connectionOf(named).port)) return named;
  const endpoint = written({ host, port: port ?? 22 }).toLowerCase();
  const found = await ctx.db.read.host.findMany({
    where: { endpoint, hostKey: { not: null } },
    orderBy: { id: "asc" },
  });
  return found.find((each) => connectionOf(each).user === user) ?? found[0];
}

/** When the order's workflow was last saved. One that is deleted vouches for no host. */
async function savedAtOf({ db }: Context, { workflowId }: Rows.Order): Promise<Date> {
  const row = await db.read.workflow.findUnique({
    where: { id: workflowId ?? "" },
    select: { updatedAt: true },
  });
  return row?.updatedAt ?? new Date(0);
}

/** Jobs reach hosts over SSH, and files in sealed storage. Nothing here touches this machine's shell or disk. */
export async function portalRuntime(
  ctx: Context,
  order: Rows.Order,
  workflow: Workflow,
  builtIn: BuiltInJobs,
): Promise<Runtime> {
  const { resources, marks } = await loadResources(ctx, workflow);
  const trusted = marks.every((mark) => mark.trusted);
  const grantors = [...grantorsOf(order), ...marks.map(({ grantor }) => grantor)];
  let isTrusted = order.trusted && trusted;
  // What an untrusted part has yielded stays in the order, and may reach a later step after a resume.
  const distrust = async (): Promise<void> => {
    isTrusted = false;
    await ctx.db.write((tx) => tx.order.update({ where: { id: order.id }, data: { trusted: false } }));
  };
  const admit = async (route: Route, hostKey: string): Promise<void> => {
    if (isTrusted && (await allStillHold(ctx.db.read, grantors, EXPORT_KEYS))) return;
    await requireNoKeysAt(ctx, route, hostKey);
  };
  const savedAt = await savedAtOf(ctx, order);
  if (order.trusted && !trusted) await distrust();
  return {
    orderId: order.id,
    workflowName: order.name,
    resources,
    resolvesVariables: false,
    defaultFiles: {},
    async readFile(path, purpose) {
      const file = await readJobFile(ctx, path, purpose);
      if (isTrusted && !file.trusted) await distrust();
      grantors.push(file.grantor);
      return file.content;
    },
    openAgent: async (name, call) =>
      connect(
        { ...targetFor(ctx, requireNotRedirected(await requireHost(ctx.db.read, name), savedAt)), admit },
        call.kill,
      ),
    async knownTarget(name, port, user) {
      const host = await hostFor(ctx, name, port, user);
      if (!host) return { admit };
      requireNotRedirected(host, savedAt);
      const isItsAccount = user === undefined || user === connectionOf(host).user;
      return {
        ...(isItsAccount ? targetFor(ctx, host) : { ...routeTo(ctx, host), hostKeys: pinOf(host) }),
        admit,
      };
    },
    async defaultMail() {
      const connection = await requireSendingConnection(ctx.db.read, DEFAULT_CONNECTION);
      return { sender: connection, send: (mail) => sendOverSmtp(ctx, connection, mail) };
    },
    runBuiltIn: (call) => builtIn(ctx, order, call),
  };
}
