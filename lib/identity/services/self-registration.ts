import type { Context } from "@/lib/core/context";
import type { Reader } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";
import { readStoredValue, storeValue } from "@/lib/core/settings/stored-values";
import { emit } from "../events";
import { traitsOf } from "../methods/traits-by-type";
import { draftChanges } from "./draft-service";
import { type LoginService, loadServices, requireService } from "./find-services";
import { saveService } from "./save-service";

/** The ids of the services that an administrator has knowingly left open to anyone. */
const LEFT_OPEN_KEY = "servicesLeftOpen";

interface SelfRegistrationState {
  /** The services in which a stranger can ask for an account. Through the API, a second factor is one too. */
  open: LoginService[];
  /** Those of them that take any address, which nobody has chosen: it is the default. */
  unconfirmed: LoginService[];
}

export async function readSelfRegistration(db: Reader): Promise<SelfRegistrationState> {
  const leftOpen: string[] = JSON.parse((await readStoredValue(db, LEFT_OPEN_KEY)) ?? "[]");
  const open = (await loadServices(db)).filter(
    (service) => service.selfRegistration.enabled && !service.disabled && traitsOf(service).usesWebAuthn,
  );
  const unconfirmed = open.filter(
    ({ id, selfRegistration }) => selfRegistration.domains.length === 0 && !leftOpen.includes(id),
  );
  return { open, unconfirmed };
}

/** Changes the services that are still open by default. One that was limited by hand stays as it is. */
export function decideSelfRegistration(
  ctx: Context,
  selfRegistration: LoginService["selfRegistration"],
): Promise<void> {
  return ctx.db.write(async (tx) => {
    const { open, unconfirmed } = await readSelfRegistration(tx);
    if (unconfirmed.length === 0)
      throw new KeysteadError(
        "edit_conflict",
        "Each identity service has its own choice already. Change it on the service.",
      );
    for (const { name } of unconfirmed)
      await saveService(
        tx,
        ctx,
        await draftChanges(tx, ctx, await requireService(tx, name), { selfRegistration }),
      );
    if (!selfRegistration.enabled || selfRegistration.domains.length > 0) return;
    await storeValue(tx, LEFT_OPEN_KEY, JSON.stringify(open.map(({ id }) => id)));
    await emit(tx, ctx, "service.left_open", null, { names: unconfirmed.map(({ name }) => name) });
  });
}
