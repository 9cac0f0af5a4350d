import { z } from "zod";
import { changedPaths } from "@/lib/core/changes";
import type { Reader, Rows } from "@/lib/core/database/database";
import { newId } from "@/lib/core/ids";
import { searchText } from "@/lib/core/text";
import { grantorStillHolds, privilegesOfPermissions } from "@/lib/identity";
import { accountUrl, requireAccount, requireActive, type SignedRequest } from "./authenticate";
import { placeOfBindingKey } from "./bindings";
import type { Acme, AcmeReply } from "./directory";
import { emit } from "./events";
import { headerOf, type Jws, jwsSchema, parseAs, readAccountKey, verifiedPayload } from "./jws";
import { AcmeProblem, missing } from "./problem";

// RFC 8555 §7.3

const contactSchema = z.array(z.string().max(320)).max(10).nullish();

const newAccountSchema = z.object({
  contact: contactSchema,
  onlyReturnExisting: z.boolean().nullish(),
  externalAccountBinding: jwsSchema.nullish(),
});

function checkedContact(contact: string[]): string {
  for (const address of contact) {
    if (!address.startsWith("mailto:"))
      throw new AcmeProblem("unsupportedContact", "A contact must be mailto:.");
    if (!/^mailto:[!-~]+$/.test(address) || !/^[^@,?]+@[^@,?]+$/.test(address))
      throw new AcmeProblem("invalidContact", "A contact must be one mail address.");
  }
  return JSON.stringify(contact);
}

function toReply(acme: Acme, account: Rows.AcmeAccount): AcmeReply {
  const location = accountUrl(acme, account);
  const body = { status: account.status, contact: JSON.parse(account.contact), key: JSON.parse(account.jwk) };
  return { location, body: { ...body, orders: `${location}/orders` } };
}

function accountWithKey(
  db: Reader,
  { authority }: Acme,
  thumbprint: string,
): Promise<Rows.AcmeAccount | null> {
  return db.acmeAccount.findFirst({ where: { authorityId: authority.id, thumbprint } });
}

const bindingUnknown = (): AcmeProblem =>
  new AcmeProblem("unauthorized", "This binding key is unknown, or has been used. Each admits one account.");

/** §7.3.4 */
async function checkBinding(
  { ctx, authority, key, url }: SignedRequest,
  jws: Jws,
): Promise<Rows.AcmeBinding> {
  const header = headerOf(jws);
  if (header.url !== url || header.nonce !== undefined)
    throw new AcmeProblem("malformed", "A binding names the request's own address, and no nonce.");
  const binding = await ctx.db.read.acmeBinding.findFirst({
    where: { id: header.kid ?? "", authorityId: authority.id },
  });
  if (!binding) throw bindingUnknown();
  const secret = ctx.sealer.open(placeOfBindingKey(binding.id), binding.sealedKey);
  const bound = await readAccountKey(await verifiedPayload(jws, secret, ["HS256", "HS384", "HS512"]));
  if (bound.thumbprint !== key.thumbprint)
    throw new AcmeProblem("unauthorized", "The binding is for another key.");
  return binding;
}

export async function newAccount(request: SignedRequest): Promise<AcmeReply> {
  const { ctx, authority, key } = request;
  if (request.account) throw new AcmeProblem("malformed", "Sign this request with jwk, in place of kid.");
  const { contact, onlyReturnExisting, externalAccountBinding } = parseAs(newAccountSchema, request.payload);
  const known = await accountWithKey(ctx.db.read, request, key.thumbprint);
  if (known) return toReply(request, requireActive(known));
  if (onlyReturnExisting) throw new AcmeProblem("accountDoesNotExist", "No account has this key.");
  if (request.settings.requireBinding && !externalAccountBinding)
    throw new AcmeProblem("externalAccountRequired", "Ask this authority's operators for a binding key.");
  const binding = externalAccountBinding && (await checkBinding(request, externalAccountBinding));

  const data = {
    id: newId(),
    authorityId: authority.id,
    thumbprint: key.thumbprint,
    jwk: key.jwk,
    contact: checkedContact(contact ?? []),
    status: "valid",
    binding: binding?.label,
    createdAt: ctx.clock.now(),
    search: searchText(binding?.label, ...(contact ?? [])),
  };
  return ctx.db.write(async (tx) => {
    const raced = await accountWithKey(tx, request, key.thumbprint);
    if (raced) return toReply(request, raced);
    if (binding && (await tx.acmeBinding.deleteMany({ where: { id: binding.id } })).count === 0)
      throw bindingUnknown();
    if (
      binding?.grantor &&
      !(await grantorStillHolds(tx, binding.grantor, privilegesOfPermissions("pki:authorities:manage")))
    )
      throw new AcmeProblem(
        "unauthorized",
        "Whoever made this binding key may no longer do so. Ask for a new one.",
      );
    await emit(tx, ctx, "acme.account_created", authority.name, {
      id: data.id,
      contact,
      binding: data.binding,
    });
    return { ...toReply(request, await tx.acmeAccount.create({ data })), status: 201 };
  });
}

export function requireOwnAccount(request: SignedRequest, id: string): Rows.AcmeAccount {
  const account = requireAccount(request);
  if (account.id !== id) throw missing("address");
  return account;
}

const accountChangesSchema = z.object({ contact: contactSchema, status: z.string().nullish() });

/** §7.3.2 and §7.3.6. Other fields are ignored, as those ask. */
export async function updateAccount(request: SignedRequest, id: string): Promise<AcmeReply> {
  const { ctx, authority, payload = {} } = request;
  const account = requireOwnAccount(request, id);
  const { contact, status } = parseAs(accountChangesSchema, payload);
  const data = {
    ...(contact && { contact: checkedContact(contact), search: searchText(account.binding, ...contact) }),
    ...(status === "deactivated" && { status }),
  };
  if (changedPaths(account, { ...account, ...data }).length === 0) return toReply(request, account);
  return ctx.db.write(async (tx) => {
    await emit(tx, ctx, "acme.account_updated", authority.name, { id, contact, status: data.status });
    return toReply(request, await tx.acmeAccount.update({ where: { id }, data }));
  });
}

/** §7.3.5: the old key signs a request in which the new key signs for the account. */
export async function changeKey(request: SignedRequest): Promise<AcmeReply> {
  const { ctx, authority } = request;
  const account = requireAccount(request);
  const inner = parseAs(jwsSchema, request.payload);
  const header = headerOf(inner);
  if (header.url !== request.url || header.nonce !== undefined || header.kid !== undefined)
    throw new AcmeProblem("malformed", "The inner JWS needs the outer one's address, a jwk and no nonce.");
  const { object, ...key } = await readAccountKey(header.jwk);
  const change = parseAs(
    z.object({ account: z.string(), oldKey: z.unknown() }),
    await verifiedPayload(inner, object),
  );
  const { thumbprint } = await readAccountKey(change.oldKey);
  if (change.account !== accountUrl(request, account))
    throw new AcmeProblem("unauthorized", "The key change is for another account.");

  return ctx.db.write(async (tx) => {
    const holder = await accountWithKey(tx, request, key.thumbprint);
    if (holder)
      throw new AcmeProblem("malformed", "An account has this key.", {
        status: 409,
        location: accountUrl(request, holder),
      });
    const isOld = thumbprint === account.thumbprint;
    const changed =
      isOld && (await tx.acmeAccount.updateMany({ where: { id: account.id, thumbprint }, data: key })).count;
    if (!changed) throw new AcmeProblem("unauthorized", "oldKey is not the account's key.");
    await emit(tx, ctx, "acme.key_changed", authority.name, { id: account.id });
    return toReply(request, { ...account, ...key });
  });
}
