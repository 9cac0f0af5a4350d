import { SECOND } from "@/lib/core/clock";
import type { Context } from "@/lib/core/context";
import { provedBy } from "../../login/progress";
import { admit } from "../../registrations/admission";
import { enrol } from "../../registrations/enrol";
import type { Registered } from "../../registrations/registered";
import { loadServices, requireEnabled } from "../../services/find-services";
import { type Browser, readTicket, requireWithin, spendTicket } from "../../tickets";
import { registrationChallenge } from "./begin-registration";
import { checkClientData } from "./ceremony-checks";
import type { Attestation } from "./schema";
import { storeKey } from "./store-key";
import { verifyAttestation } from "./verify-attestation";

export async function finishRegistration(
  ctx: Context,
  browser: Browser,
  attestation: Attestation,
): Promise<Registered> {
  const challenge = checkClientData(ctx.config, attestation.response.clientDataJSON, "webauthn.create");
  const ticket = readTicket(ctx, browser, registrationChallenge, challenge);
  const { serviceId, userHandle, ...applicant } = ticket.content;
  const { fido } = requireEnabled((await loadServices(ctx.db.read)).find(({ id }) => id === serviceId));
  requireWithin(ctx, ticket, fido.timeout * SECOND);
  const verified = await verifyAttestation(ctx.config, fido, attestation, challenge);

  return ctx.db.write(async (tx) => {
    await spendTicket(tx, ticket);
    const service = requireEnabled((await loadServices(tx)).find(({ id }) => id === serviceId));
    const key = { ...verified, service, userHandle };
    return enrol(tx, ctx, browser, await admit(tx, ctx, browser, service, applicant), {
      service,
      userHandle,
      proved: provedBy(verified),
      store: (_tx, _ctx, owner) => storeKey(tx, ctx, key, owner),
    });
  });
}
