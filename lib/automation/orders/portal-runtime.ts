import {
  connectionOf,
  findHost,
  findPinnedHostsAt,
  pinOf,
  requireHost,
  requireNoKeysAt,
  requireNotRedirected,
  routeTo,
  targetFor,
} from "@/lib/automation/hosts";
import type { Route } from "@/lib/automation/ssh";
import { connect, written } from "@/lib/automation/ssh";
import type { Runtime, Workflow } from "@/lib/automation/workflows";
import { loadResources, readJobFile, workflowSavedAt } from "@/lib/automation/workflows";
import type { Context } from "@/lib/core/context";
import type { Rows } from "@/lib/core/database/database";
import { answerTo } from "@/lib/core/hooks";
import { DEFAULT_CONNECTION, requireSendingConnection, sendOverSmtp } from "@/lib/notifications";
import { allStillHold, EXPORT_KEYS } from "@/lib/pki/keystores";
import { deploymentOrders } from "./deployment-orders";
import { grantorsOf } from "./stored-order";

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
  const found = await findPinnedHostsAt(ctx.db.read, endpoint);
  return found.find((each) => connectionOf(each).user === user) ?? found[0];
}

/** When the order's workflow was last saved. A deleted one counts as older than any change of a host. */
async function savedAtOf({ db }: Context, { workflowId }: Rows.Order): Promise<Date> {
  return (await workflowSavedAt(db.read, workflowId ?? "")) ?? new Date(0);
}

/** Jobs reach hosts over SSH, and files in sealed storage. Nothing here touches this machine's shell or disk. */
export async function portalRuntime(ctx: Context, order: Rows.Order, workflow: Workflow): Promise<Runtime> {
  const { resources, marks } = await loadResources(ctx, workflow);
  const trusted = marks.every((mark) => mark.trusted);
  const grantors = [...grantorsOf(order), ...marks.map(({ grantor }) => grantor)];
  let isTrusted = order.trusted && trusted;
  // An untrusted step's results stay in the order, and could reach a later step after a resume.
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
    runBuiltIn: (call) => answerTo(ctx, deploymentOrders).runJob(ctx, order, call),
  };
}
