import { connect, runCommand, scanHostKey } from "@/lib/automation/ssh";
import { SECOND } from "@/lib/core/clock";
import type { Context } from "@/lib/core/context";
import { KeysteadError } from "@/lib/core/errors";
import { emit } from "./events";
import { describeKey, requireHost, routeTo, targetFor } from "./find-hosts";
import type { HostTest } from "./schema";

const timeout = 10 * SECOND;

/** No login is tried until the host has shown the pinned key. */
export async function testHost(ctx: Context, name: string): Promise<HostTest> {
  const host = await requireHost(ctx.db.read, name);
  await ctx.db.write((tx) => emit(tx, ctx, "host.tested", host.name, { endpoint: host.endpoint }));
  let shown: string | null = null;
  const answer = (result: HostTest["result"], message: string): HostTest => ({
    result,
    message,
    hostKey: describeKey(shown),
  });
  try {
    shown = await scanHostKey({ ...routeTo(ctx, host), timeout }, host.hostKey ? [host.hostKey] : []);
    if (!host.hostKey)
      return answer(
        "unpinned",
        "This is the first contact. Compare the key with the host's own before you pin it.",
      );
    if (shown !== host.hostKey)
      return answer(
        "changed",
        "The host shows another key than the pinned one. It was set up anew, or someone is in between.",
      );
    const target = targetFor(ctx, host);
    const machine = await connect({ ...target, timeout });
    const probe = machine.system === "unix" ? runCommand(machine, "run a command", "true") : machine.files();
    await probe.finally(() => machine.close());
    return answer("working", `Logged in as ${target.user}.`);
  } catch (error) {
    if (!(error instanceof KeysteadError)) throw error;
    return answer("failed", error.message);
  }
}
