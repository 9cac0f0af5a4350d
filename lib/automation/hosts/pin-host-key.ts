import { fingerprintOf, scanHostKey } from "@/lib/automation/ssh";
import type { Context } from "@/lib/core/context";
import { fieldError, KeysteadError } from "@/lib/core/errors";
import { answerTo } from "@/lib/core/hooks";
import { emit } from "./events";
import { connectionOf, requireHost, routeTo, secretsOf, toHostView } from "./find-hosts";
import { hostPinned } from "./host-users";
import { requireMayChange } from "./key-guard";
import { redirectionBy } from "./redirect-guard";
import { saveHost, withPin } from "./save-host";
import type { HostView } from "./schema";

/** Pins the key that the host shows now, if it is the one that the caller has checked. */
export async function pinHostKey(ctx: Context, name: string, fingerprint: string): Promise<HostView> {
  const seen = await requireHost(ctx.db.read, name);
  await requireMayChange(ctx.db.read, ctx, seen);
  const hostKey = await scanHostKey(routeTo(ctx, seen), seen.hostKey ? [seen.hostKey] : []);
  if (fingerprintOf(hostKey) !== fingerprint)
    throw fieldError(
      "fingerprint",
      `The host shows ${fingerprintOf(hostKey)}, not ${fingerprint}.`,
      "host_key_refused",
    );
  return ctx.db.write(async (tx) => {
    const host = await requireHost(tx, name);
    await requireMayChange(tx, ctx, host);
    if (host.connection !== seen.connection)
      throw new KeysteadError("edit_conflict", `Someone else has just changed "${host.name}".`);
    if (host.hostKey === hostKey) return toHostView(ctx, host);
    const secrets = { ...secretsOf(ctx, host), ...(host.hostKey !== null && { password: undefined }) };
    await emit(tx, ctx, "host.key_pinned", host.name, {
      fingerprint,
      replaces: host.hostKey && fingerprintOf(host.hostKey),
    });
    await answerTo(ctx, hostPinned)(tx, ctx, host.id);
    const pinned = { ...withPin(host, hostKey), redirectedAt: redirectionBy(ctx, host) };
    return saveHost(tx, ctx, pinned, connectionOf(host), secrets);
  });
}
