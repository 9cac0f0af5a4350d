import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { setTimeout } from "node:timers/promises";
import { promisify } from "node:util";
import { createHost } from "@/lib/automation/hosts/create-host";
import { pinHostKey } from "@/lib/automation/hosts/pin-host-key";
import { startOrder } from "@/lib/automation/orders/start-order";
import { createWorkflow } from "@/lib/automation/workflows/store/create-workflow";
import { readConfig } from "@/lib/core/config";
import { startPortal } from "@/lib/server/start-portal";
import { freePort } from "../test/support/free-port";
import { keysteadScript } from "../test/support/pki/workbench";
import { Sshd } from "../test/support/sshd";
import { sshJob, workflow } from "../test/support/workflows";

const ROUNDS = 15;
const run = promisify(execFile);
const command = "echo hello";

/** From the request until the order is stored as finished. */
async function portalJob(ctx, sshd) {
  const host = {
    name: "bench",
    address: "127.0.0.1",
    port: sshd.port,
    user: sshd.user,
    login: "key",
    proxy: "",
  };
  sshd.authorize((await createHost(ctx, host)).publicKey);
  await pinHostKey(ctx, "bench", sshd.fingerprint);
  await createWorkflow(ctx, {
    name: "one",
    source: JSON.stringify(workflow({ one: sshJob({ host: "bench", command }) })),
  });
  return async () => {
    let order = await startOrder(ctx, "one", {});
    for (; !order.endedAt; await setTimeout(3))
      order = await ctx.db.read.order.findUnique({ where: { id: order.id } });
    assert.equal(order.state, "finished");
  };
}

/** The contenders take turns, so that they meet the same noise. */
async function medians(contenders) {
  const times = contenders.map(() => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, contender] of contenders.entries()) {
      const start = performance.now();
      await contender();
      times[index].push(performance.now() - start);
    }
  }
  return times.map((each) => each.sort((a, b) => a - b)[ROUNDS >> 1]);
}

export default async function measure() {
  const sshd = await new Sshd().start();
  const config = readConfig({
    KEYSTEAD_DATA: sshd.file("data"),
    PORT: `${await freePort()}`,
    KEYSTEAD_LOG_LEVEL: "error",
  });
  const portal = await startPortal(config, { pages: "none" });
  try {
    sshd.write("one.json", JSON.stringify(workflow({ one: sshJob({ ...sshd.login, command }) })));
    const login = [
      "-F",
      "none",
      "-i",
      sshd.file("id"),
      "-o",
      `UserKnownHostsFile=${sshd.file("known_hosts")}`,
      "-p",
      `${sshd.port}`,
    ];
    const [client, ...ours] = await medians([
      () => run("ssh", [...login, "-n", `${sshd.user}@127.0.0.1`, command]),
      await portalJob(portal.ctx, sshd),
      () => run(process.execPath, [keysteadScript, "workflow", "run", sshd.file("one.json")]),
    ]);
    return ["as an order in the portal", "by workflow run"].map((way, index) => ({
      name: `A one-command job ${way}`,
      value: ours[index] / client,
      unit: "× the time of ssh",
      atMost: 1.5,
      detail: `${Math.round(ours[index])} ms against ${Math.round(client)} ms`,
    }));
  } finally {
    await portal.stop();
    await sshd.remove();
  }
}
