import { setFlagsFromString } from "node:v8";
import { readConfig } from "@/lib/core/config";
import type { Bootstrap } from "@/lib/identity";
import { startPortal } from "@/lib/server/start-portal";

function forShell(word: string): string {
  return /^[\p{L}\p{N}_][\p{L}\p{N}._@-]*$/u.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

function describeBootstrap(bootstrap: Bootstrap, rpId: string): string {
  if (bootstrap.by === "key") return "";
  if (bootstrap.by === "setup")
    return `\nOpen this link to become its first administrator:\n\n  ${bootstrap.link}\n`;
  const { account, service, oldHosts } = bootstrap;
  const reason =
    oldHosts.length > 0
      ? `A key works only at the host name that it was made for. Theirs are for ${oldHosts.join(" and ")}, and KEYSTEAD_URL now names ${rpId}.`
      : "None of them has a key that the identity services accept.";
  const command = `keystead invite ${forShell(account)} ${service ? `--service ${forShell(service)}` : "--role admin"}`;
  return `\nNo administrator can sign in. ${reason}\nFor a link that adds a new key, run:\n\n  ${command}\n`;
}

/** Resolves at the first signal. A second one ends the process at once, as usual. */
function stopRequested(): Promise<string> {
  return new Promise((resolve) => {
    for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, resolve);
  });
}

export async function serve({ dev }: { dev?: boolean }): Promise<void> {
  const config = readConfig(process.env);
  // V8 would optimise much of Prisma's query compiler at once, which leaves 50 MB behind in the allocator. Prisma
  // keeps its plans, so it gains little. WebAssembly that stays hot, such as Argon2, is still optimised.
  setFlagsFromString("--wasm-tiering-budget=200000000");
  const signal = stopRequested();
  for (let received: string | undefined; !received; ) {
    const portal = await startPortal(config, { pages: dev ? "dev" : "built" });
    process.stdout.write(
      `Keystead is running at ${config.url}\n${describeBootstrap(portal.bootstrap, config.rpId)}\n`,
    );

    const outdated = portal.outdated.then((reason) => void portal.ctx.log.warn({ reason }, "starting again"));
    received = await Promise.race([signal, outdated]);
    if (received) portal.ctx.log.info({ signal: received }, "stopping");
    await portal.stop();
  }
  // Next leaves timers behind.
  process.exit();
}
