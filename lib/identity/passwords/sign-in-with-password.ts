import type { Context } from "@/lib/core/context";
import { KeysteadError } from "@/lib/core/errors";
import { nameKey } from "@/lib/core/text";
import { signInExternalIdentity } from "../credentials/sign-in-external-identity";
import { type Attempt, recordingFailure } from "../history/record-login";
import { chooseStep } from "../login/choose-step";
import { type LoginOutcome, passStep } from "../login/pass-step";
import type { PasswordLogin } from "../login/schema";
import type { LocalPassword } from "../methods/identity-method";
import { forwardsPasswords } from "../methods/methods-by-type";
import { typesWith } from "../methods/traits-by-type";
import { whyNotYet } from "../registrations/status";
import { type LoginService, loadServices } from "../services/find-services";
import type { Browser } from "../tickets";
import { passwordCheckOf, wrongPassword } from "./password-check";
import { markDevice, takeTry } from "./throttle";

/** A string means a wrong name or password. It is the reason, which only the login history shows. */
type Verdict = LoginOutcome | KeysteadError | string;

interface Candidate {
  service: LoginService;
  /** It must not be sent the password. */
  isDecoy: boolean;
}

async function tryStoredPassword(
  ctx: Context,
  browser: Browser,
  service: LoginService,
  check: LocalPassword,
  { account: name, password }: PasswordLogin,
): Promise<Verdict> {
  const account = { nameKey: nameKey(name) };
  const credential = await ctx.db.read.proof.findFirst({
    where: { serviceId: service.id, OR: [{ membership: { account } }, { registration: account }] },
    include: { membership: { include: { account: true } } },
    orderBy: [{ membershipId: { sort: "asc", nulls: "last" } }, { id: "desc" }],
  });
  const isRight = await check.verify(password, credential?.value);
  if (!credential) return "No account of this name has a password in this service.";
  if (!isRight) return "The password is wrong.";

  const { id: proofId, membership, registrationId } = credential;
  if (!membership) return whyNotYet(ctx.db.read, ctx, registrationId ?? "");
  return ctx.db.write(async (tx) => {
    await tx.proof.updateMany({ where: { id: proofId }, data: { lastUsedAt: ctx.clock.now() } });
    return passStep(tx, ctx, browser, await loadServices(tx), {
      accountId: membership.accountId,
      account: membership.account.name,
      step: { serviceId: service.id, membershipId: membership.id, proofId },
    });
  });
}

async function tryService(
  ctx: Context,
  browser: Browser,
  { service, isDecoy }: Candidate,
  login: PasswordLogin,
  attempt: Attempt,
): Promise<Verdict> {
  const check = passwordCheckOf(service);
  if (check.checkedBy === "portal") return tryStoredPassword(ctx, browser, service, check, login);
  if (isDecoy) return check.decoy(ctx, service, login.account);
  const person = await check.authenticate(ctx, service, login.account, login.password);
  if (typeof person === "string") return person;
  attempt.account = person.name;
  return ctx.db.write((tx) => signInExternalIdentity(tx, ctx, browser, service, person, attempt));
}

/**
 * An account's password is sent to a directory only if the account is a member, or if that is the only candidate.
 * The other directories come last, as decoys: skipping them would show that the name has an account. A name without
 * an account could be a newcomer in any directory, so it is tried in all of them.
 */
function inOrderOfTrial(
  services: LoginService[],
  memberships: { serviceId: string }[] | undefined,
): Candidate[] {
  const isOutsideOf = ({ id }: LoginService): boolean =>
    memberships?.every(({ serviceId }) => serviceId !== id) ?? false;
  return services
    .map((service) => ({
      service,
      isDecoy: forwardsPasswords(service) && services.length > 1 && isOutsideOf(service),
    }))
    .sort((a, b) => Number(a.isDecoy) - Number(b.isDecoy));
}

/** These would tell a guesser that the guess was right, so they look like a wrong password. */
const concealed = ["account_refused", "service_not_offered", "sign_in_failed"];

/** Tries each service that takes a password and can come next. `device` is for the browser to keep. */
export function signInWithPassword(
  ctx: Context,
  browser: Browser,
  login: PasswordLogin,
): Promise<LoginOutcome & { device: string }> {
  return recordingFailure(ctx, browser, async (attempt) => {
    const known = await ctx.db.read.account.findUnique({
      where: { nameKey: nameKey(login.account) },
      include: { memberships: true },
    });
    Object.assign(attempt, known ? { account: known.name } : { unknownName: login.account });
    const { candidates } = await chooseStep(ctx, browser, typesWith("takesPassword"), login);
    attempt.service = candidates.map((service) => service.name).join(", ");
    const guess = await takeTry(ctx, browser, login.account);

    const reasons: string[] = [];
    let outage: KeysteadError | undefined;
    for (const candidate of inOrderOfTrial(candidates, known?.memberships)) {
      const verdict = await tryService(ctx, browser, candidate, login, attempt).catch((error) => {
        if (!(error instanceof KeysteadError) || error.code !== "unavailable") throw error;
        outage = error;
      });
      if (typeof verdict === "string") reasons.push(verdict);
      if (typeof verdict !== "object") continue;

      attempt.service = candidate.service.name;
      if (verdict instanceof KeysteadError && concealed.includes(verdict.code)) {
        throw wrongPassword(verdict.cause ?? verdict.message);
      }
      await guess.forgive("right");
      if (verdict instanceof KeysteadError) throw verdict;
      return { ...verdict, device: markDevice(ctx, login.account) };
    }
    if (reasons.length === 0) await guess.forgive("unchecked");
    throw outage ?? wrongPassword(reasons.join(" "));
  });
}
