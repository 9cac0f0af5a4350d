import type { Context } from "@/lib/core/context";
import { KeysteadError } from "@/lib/core/errors";
import { nameKey } from "@/lib/core/text";
import { signInExternalIdentity } from "../credentials/sign-in-external-identity";
import { type Attempt, recordingFailure } from "../history/record-login";
import { chooseStep } from "../login/choose-step";
import { type LoginOutcome, passStep } from "../login/pass-step";
import type { PasswordLogin } from "../login/schema";
import { authenticateInDirectory, decoyDirectoryBind } from "../methods/ldap/authenticate-in-directory";
import { verifyPassword } from "../methods/password/hash-password";
import { whyNotYet } from "../registrations/status";
import { type LoginService, loadServices } from "../services/find-services";
import type { Browser } from "../tickets";
import { markDevice, takeTry } from "./throttle";

/** A string is the true reason why the password is not this service's. */
type Verdict = LoginOutcome | KeysteadError | string;

export function wrongPassword(reason: unknown): KeysteadError {
  return new KeysteadError("sign_in_failed", "The name or the password is not right.", { cause: reason });
}

async function tryStoredPassword(
  ctx: Context,
  browser: Browser,
  service: LoginService,
  { account: name, password }: PasswordLogin,
): Promise<Verdict> {
  const account = { nameKey: nameKey(name) };
  const proof = await ctx.db.read.proof.findFirst({
    where: { serviceId: service.id, OR: [{ membership: { account } }, { registration: account }] },
    include: { membership: { include: { account: true } } },
    orderBy: [{ membershipId: { sort: "asc", nulls: "last" } }, { id: "desc" }],
  });
  const isRight = await verifyPassword(password, proof?.value);
  if (!proof) return "No account of this name has a password in this service.";
  if (!isRight) return "The password is wrong.";

  const { id: proofId, membership, registrationId } = proof;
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

async function tryDirectory(
  ctx: Context,
  browser: Browser,
  service: LoginService,
  { account, password }: PasswordLogin,
  attempt: Attempt,
): Promise<Verdict> {
  const person = await authenticateInDirectory(ctx, service, account, password);
  if (typeof person === "string") return person;
  attempt.account = person.name;
  return ctx.db.write((tx) => signInExternalIdentity(tx, ctx, browser, service, person, attempt));
}

/**
 * A password goes only to a directory that its account belongs to, or that its owner chose, also as the only one on
 * offer. A name without an account could be a newcomer's in any of them.
 */
function splitByOwner(
  candidates: LoginService[],
  memberships: { serviceId: string }[] | undefined,
): { own: LoginService[]; foreign: LoginService[] } {
  const isOwn = ({ id, type }: LoginService): boolean =>
    type !== "ldap" ||
    candidates.length === 1 ||
    (memberships?.some(({ serviceId }) => serviceId === id) ?? true);
  return { own: candidates.filter(isOwn), foreign: candidates.filter((service) => !isOwn(service)) };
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
    const { candidates } = await chooseStep(ctx, browser, ["password", "ldap"], login);
    attempt.service = candidates.map((service) => service.name).join(", ");
    const guess = await takeTry(ctx, browser, login.account);

    const reasons: string[] = [];
    let outage: KeysteadError | undefined;
    const { own, foreign } = splitByOwner(candidates, known?.memberships);
    for (const service of [...own, ...foreign]) {
      const trial = service.type === "ldap" ? tryDirectory : tryStoredPassword;
      // Leaving a directory out altogether would show that the name is an account's.
      const tried = own.includes(service)
        ? trial(ctx, browser, service, login, attempt)
        : decoyDirectoryBind(ctx, service, login.account);
      const verdict = await tried.catch((error) => {
        if (!(error instanceof KeysteadError) || error.code !== "unavailable") throw error;
        outage = error;
      });
      if (typeof verdict === "string") reasons.push(verdict);
      if (typeof verdict !== "object") continue;

      attempt.service = service.name;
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
