import { setTimeout } from "node:timers/promises";
import { targetFor } from "@/lib/automation/hosts";
import type { DeploymentOrders } from "@/lib/automation/orders";
import { grantorsOf } from "@/lib/automation/orders";
import type { Machine } from "@/lib/automation/ssh";
import { connect } from "@/lib/automation/ssh";
import type { JobCall, Variables } from "@/lib/automation/workflows";
import { errorOutputOf, jobFailure, runWork, toText } from "@/lib/automation/workflows";
import { SECOND } from "@/lib/core/clock";
import type { Context } from "@/lib/core/context";
import { KeysteadError, messageOf } from "@/lib/core/errors";
import { holdsPrivateKey } from "@/lib/formats/files/holds-private-key";
import { leafOf } from "@/lib/formats/keystore/entry";
import { checkServed, fetchServedCertificate, recordServedCertificate } from "./check-served";
import { contentOf } from "./content";
import type { DeploymentJob } from "./deployment-steps";
import { filesOf, recordRelease } from "./release-files";
import { releasesNewKeys, requireReleased } from "./release-rules";
import { confirmFiles, placeFiles, type RemoteFile, readRemoteFile, restoreFiles } from "./remote-files";
import { renewablePairs, renewPair } from "./renewal";
import { dueAt } from "./schedule";
import { type Deployment, requireDeployment } from "./stored-deployment";

interface Call extends JobCall {
  /** Whoever started or resumed the order, if they could export keys. */
  starters: (string | null)[];
}

/** `yielded` becomes the step's values, also when it throws. */
type Job = (ctx: Context, deployment: Deployment, call: Call, yielded: Variables) => Promise<void>;

async function onHost<Result>(
  ctx: Context,
  { host }: Deployment,
  call: JobCall,
  act: (machine: Machine) => Promise<Result>,
): Promise<Result> {
  const machine = await connect(targetFor(ctx, host), call.kill);
  try {
    if (machine.system !== "unix")
      throw jobFailure("Deployments need a host with a POSIX shell, and this one runs Windows.");
    return await act(machine);
  } finally {
    machine.close();
  }
}

function uploadedPaths({ variables }: JobCall): string[] {
  return Array.isArray(variables.files) ? variables.files.map(toText) : [];
}

const renew: Job = async (ctx, deployment, call) => {
  const pairs = await renewablePairs(ctx.db.read, deployment, await contentOf(ctx.db.read, deployment));
  if (pairs.length === 0)
    throw jobFailure(
      "Keystead renews only its own authorities' certificates and self-signed ones. Ask the CA that issued this one.",
    );
  await requireReleased(ctx.db.read, deployment, pairs, call.starters);
  const newKey =
    deployment.settings.newKey && (await releasesNewKeys(ctx.db.read, deployment, call.starters));
  if (deployment.settings.newKey && !newKey)
    call.note("The key stays the same, since whoever saved the deployment may no longer release a new one.");
  for (const pair of pairs) {
    const isDue = call.variables.renew === "now" || dueAt(leafOf(pair), deployment) <= ctx.clock.now();
    try {
      if (isDue) await renewPair(ctx, deployment, pair, newKey);
      call.note(isDue ? `Renewed "${pair.alias}".` : `"${pair.alias}" needs no renewal yet.`);
    } catch (error) {
      // Another deployment of the same entry was faster.
      if (!(error instanceof KeysteadError && error.code === "edit_conflict")) throw error;
      call.note(`"${pair.alias}" has just been changed by someone else, and is deployed as it is now.`);
    }
  }
};

/** A service that reads its key from a file does not start again once only certificates are in it. */
async function requireNoKeyLost(
  machine: Machine,
  { settings }: Deployment,
  files: RemoteFile[],
): Promise<void> {
  for (const { path } of files.filter(({ holdsKey }) => !holdsKey))
    if (holdsPrivateKey(await readRemoteFile(machine, path, settings)))
      throw jobFailure(
        `${path} holds a private key, and the new file would hold none. Edit the deployment: choose a key pair or another path, or switch on "Replace a file that holds a private key" (replaceKey).`,
      );
}

const upload: Job = async (ctx, deployment, call, yielded) => {
  const seen = deployment.settings.check && (await fetchServedCertificate(deployment.settings));
  const served = typeof seen === "string" ? "" : seen.sha256;
  const content = await contentOf(ctx.db.read, deployment);
  await onHost(ctx, deployment, call, async (machine) => {
    const files = await filesOf(ctx, deployment, content);
    if (!deployment.replaceKey) await requireNoKeyLost(machine, deployment, files);
    await recordRelease(ctx, deployment, content, call.starters);
    Object.assign(yielded, {
      files: files.map(({ path }) => path),
      serial: content.leaf?.serial ?? "",
      sha256: content.leaf?.sha256 ?? content.digest,
    });
    await placeFiles(machine, files, deployment.settings, { uploaded: content.leaf?.sha256 ?? "", served });
    for (const { path, content: bytes, mode } of files)
      call.note(`Placed ${path}: ${bytes.length} bytes, mode ${mode}.`);
  });
};

const reload: Job = async (ctx, deployment, call) => {
  const command = deployment.settings.reload;
  if (!command.trim()) return call.note("There is no reload command.");
  const ran = await onHost(ctx, deployment, call, (machine) =>
    runWork(call, machine, { commands: [command] }),
  );
  if (ran.exitCode !== 0)
    throw jobFailure(`The reload command ended with exit code ${ran.exitCode}${errorOutputOf(ran, call)}`);
};

const verify: Job = async (ctx, deployment, call) => {
  const { check, checkSeconds } = deployment.settings;
  if (!check) return call.note("There is no address to check.");
  for (
    const deadline = Date.now() + checkSeconds * SECOND;
    ;
    await setTimeout(250, undefined, { signal: call.kill })
  ) {
    const seen = await fetchServedCertificate(deployment.settings);
    const isNew = typeof seen !== "string" && seen.sha256 === call.variables.sha256;
    if (!isNew && Date.now() < deadline) continue;
    await recordServedCertificate(ctx, deployment, seen);
    if (isNew) return call.note(`${check} serves the serial ${seen.serial}.`);
    throw jobFailure(
      typeof seen === "string"
        ? seen
        : `After ${checkSeconds} s, ${check} serves the serial ${seen.serial}, not ${call.variables.serial}.`,
    );
  }
};

const restore: Job = async (ctx, deployment, call, yielded) => {
  const paths = uploadedPaths(call);
  const { restored, removed } =
    paths.length > 0
      ? await onHost(ctx, deployment, call, (machine) => restoreFiles(machine, paths, deployment.settings))
      : { restored: 0, removed: 0 };
  const news = [
    restored > 0 && "The previous files are back in place.",
    removed > 0 && "The new files that had no predecessor were removed.",
  ];
  const undone = news.filter(Boolean).join(" ") || "No file had been replaced.";
  Object.assign(yielded, { restored: restored + removed > 0, undone });
  call.note(undone);
};

const reloadPrevious: Job = async (ctx, deployment, call, yielded) => {
  if (!call.variables.restored) return call.note("There is nothing to reload.");
  try {
    await reload(ctx, deployment, call, yielded);
  } finally {
    if (deployment.settings.check) await checkServed(ctx, deployment);
  }
};

const confirm: Job = async (ctx, deployment, call) => {
  await onHost(ctx, deployment, call, (machine) =>
    confirmFiles(machine, uploadedPaths(call), deployment.settings),
  );
  const data = {
    deployedSha256: toText(call.variables.sha256 ?? null),
    deployedAt: ctx.clock.now(),
    replaceKey: false,
  };
  await ctx.db.write((tx) => tx.deployment.update({ where: { id: deployment.id }, data }));
  call.note("The new files stay, and those before them are kept as .previous.");
};

const jobs: Record<DeploymentJob, Job> = {
  renew,
  upload,
  reload,
  verify,
  restore,
  "reload-previous": reloadPrevious,
  confirm,
};

/** Each job reads the deployment as it is now, so a corrected setting counts when an order is resumed. */
export const runDeploymentJob: DeploymentOrders["runJob"] = async (ctx, order, call) => {
  const values: Variables = {};
  try {
    const deployment = await requireDeployment(ctx.db.read, { id: order.deploymentId ?? "" });
    await jobs[call.name as DeploymentJob](ctx, deployment, { ...call, starters: grantorsOf(order) }, values);
    return { values };
  } catch (error) {
    const fault = call.kill.aborted ? `${call.name}: ${call.kill.reason}` : messageOf(error);
    // Only these steps set `problem`, so that a failure of the rollback does not hide the original one.
    const isCause = ["upload", "reload", "verify"].includes(call.name);
    return { values: isCause ? { ...values, problem: fault } : values, fault };
  }
};
