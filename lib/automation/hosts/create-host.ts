import { generateLoginKey } from "@/lib/automation/ssh";
import type { Context } from "@/lib/core/context";
import { newId } from "@/lib/core/ids";
import { emit } from "./events";
import { publicKeyOf, saveHost } from "./save-host";
import type { HostView, NewHost } from "./schema";

export function createHost(ctx: Context, input: NewHost): Promise<HostView> {
  const { name, password, proxyPassword, privateKey: given, passphrase, ...connection } = input;
  const privateKey = given || generateLoginKey();
  const stored = {
    id: newId(),
    name,
    hostKey: null,
    publicKey: publicKeyOf(privateKey, passphrase),
    holdsKeys: false,
  };
  return ctx.db.write(async (tx) => {
    await emit(tx, ctx, "host.created", name, connection);
    return saveHost(tx, ctx, stored, connection, { privateKey, passphrase, password, proxyPassword });
  });
}
