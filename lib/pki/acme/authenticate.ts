import type { Rows } from "@/lib/core/database/database";
import type { Acme } from "./directory";
import {
  type AccountKey,
  headerOf,
  jwsSchema,
  parseAs,
  parseJson,
  readAccountKey,
  verifiedPayload,
} from "./jws";
import { spendNonce } from "./nonces";
import { AcmeProblem } from "./problem";

/** A request whose signature, address and nonce are checked. */
export interface SignedRequest extends Acme {
  url: string;
  key: AccountKey;
  /** Unset if the request carried its own key. */
  account: Rows.AcmeAccount | undefined;
  payload: unknown;
}

export function accountUrl({ root }: Acme, { id }: Rows.AcmeAccount): string {
  return `${root}/account/${id}`;
}

export function requireActive(account: Rows.AcmeAccount): Rows.AcmeAccount {
  if (account.status !== "valid") throw new AcmeProblem("unauthorized", `This account is ${account.status}.`);
  return account;
}

async function accountNamed(acme: Acme, kid: string): Promise<Rows.AcmeAccount> {
  const where = { id: kid.slice(kid.lastIndexOf("/") + 1), authorityId: acme.authority.id };
  const account = await acme.ctx.db.read.acmeAccount.findFirst({ where });
  if (!account || accountUrl(acme, account) !== kid)
    throw new AcmeProblem("accountDoesNotExist", "This authority has no such account. Register again.");
  return account;
}

/** `path` is what follows the directory's root. */
export async function authenticate(acme: Acme, path: string, body: Buffer): Promise<SignedRequest> {
  const jws = parseAs(jwsSchema, parseJson(body));
  const { jwk, kid, nonce, url } = headerOf(jws);
  if ((jwk === undefined) === (kid === undefined))
    throw new AcmeProblem("malformed", "Give either jwk or kid.");
  if (url !== acme.root + path)
    throw new AcmeProblem(
      "unauthorized",
      `The request was signed for another address than ${acme.root}${path}.`,
    );
  const account = kid === undefined ? undefined : await accountNamed(acme, kid);
  const key = await readAccountKey(account ? JSON.parse(account.jwk) : jwk);
  const payload = await verifiedPayload(jws, key.object);
  await spendNonce(acme.ctx, nonce);
  return { ...acme, url, key, account: account && requireActive(account), payload };
}

export function requireAccount({ account }: SignedRequest): Rows.AcmeAccount {
  if (!account) throw new AcmeProblem("malformed", "Name the account with kid, in place of jwk.");
  return account;
}
