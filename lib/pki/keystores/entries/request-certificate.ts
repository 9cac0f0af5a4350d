import type { Context } from "@/lib/core/context";
import { signerFor } from "@/lib/formats/keys/signatures";
import { requireKeyPair } from "@/lib/formats/keystore/entry";
import { formatName } from "@/lib/formats/names/name";
import { parseName } from "@/lib/formats/names/parse-name";
import { alternativeNamesExtension, alternativeNamesOf, extensionOids } from "@/lib/formats/x509/extensions";
import { type Identity, identityOf } from "@/lib/formats/x509/identity";
import { requestPem } from "@/lib/formats/x509/request";
import { emit } from "../events";
import { inWorker } from "../in-worker";
import { requireStore } from "../stores/find-stores";
import type { NewRequest, SigningRequest } from "./schema";
import { requireEntry, unseal } from "./stored-entries";

function withNames(base: Identity, { subject, alternativeNames: names }: NewRequest): Identity {
  const others = base.extensions.filter(({ oid }) => oid !== extensionOids.subjectAlternativeName);
  return {
    subject: subject === undefined ? base.subject : parseName(subject),
    extensions:
      names === undefined
        ? base.extensions
        : names.length === 0
          ? others
          : [...others, alternativeNamesExtension(names)],
  };
}

/** The store does not change, but its key signs something, so that is audited. */
export async function requestCertificate(
  ctx: Context,
  name: string,
  alias: string,
  input: NewRequest,
): Promise<SigningRequest> {
  const store = await requireStore(ctx.db.read, name);
  const entry = requireKeyPair(unseal(ctx, await requireEntry(ctx.db.read, store, alias)));
  const [leaf] = entry.chain;
  const own = leaf ? identityOf(leaf) : { subject: parseName(""), extensions: [] };
  const identity = withNames(
    input.inf === undefined ? own : (await inWorker("readInf", input.inf)).identity,
    input,
  );
  const request = requestPem(identity, signerFor(entry.key));
  const details = {
    alias: entry.alias,
    subject: formatName(identity.subject),
    alternativeNames: alternativeNamesOf(identity),
  };
  await ctx.db.write((tx) => emit(tx, ctx, "keystore.request_made", store.name, details));
  return { alias: entry.alias, request };
}
