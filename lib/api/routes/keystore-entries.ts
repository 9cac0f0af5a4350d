import { UPLOAD_BODY_BYTES } from "@/lib/formats/files/schema";
import {
  copyEntry,
  deleteEntry,
  generateFromInf,
  generateKeyPair,
  getEntry,
  importEntries,
  importReply,
  importTrusted,
  listEntries,
  renameEntry,
  renewEntry,
  requestCertificate,
} from "@/lib/pki/keystores";
import * as schemas from "@/lib/pki/keystores/entries/schema";
import { basedOnSchema, savedSchema } from "@/lib/pki/keystores/versions/schema";
import { listRoute, route } from "../route";

const manage = { access: "pki:keystores:manage" } as const;
const post = { method: "post", ...manage } as const;
const upload = { ...post, maxBodyBytes: UPLOAD_BODY_BYTES } as const;

export const keystoreEntryRoutes = [
  listRoute({
    path: "/keystores/:name/entries",
    summary: "List a store's entries by alias",
    access: "pki:keystores:view",
    query: schemas.entryQuerySchema,
    item: schemas.entrySummarySchema,
    run: ({ ctx, params, query }) => listEntries(ctx, params.name, query),
  }),
  route({
    ...post,
    path: "/keystores/:name/key-pairs",
    summary: "Generate a key pair with a self-signed certificate",
    body: schemas.newKeyPairSchema,
    answer: savedSchema,
    status: 201,
    run: ({ ctx, params, body }) => generateKeyPair(ctx, params.name, body),
  }),
  route({
    ...upload,
    path: "/keystores/:name/certreq",
    summary: "Generate a key pair and its request from a Windows certreq file",
    body: schemas.infKeyPairSchema,
    answer: schemas.signingRequestSchema,
    status: 201,
    run: ({ ctx, params, body }) => generateFromInf(ctx, params.name, body),
  }),
  route({
    ...upload,
    path: "/keystores/:name/trusted",
    summary: "Trust each certificate in a file",
    body: schemas.trustedImportSchema,
    answer: savedSchema,
    status: 201,
    run: ({ ctx, params, body }) => importTrusted(ctx, params.name, body),
  }),
  route({
    ...upload,
    path: "/keystores/:name/entries",
    summary: "Import a key with its chain, or the entries of a keystore file",
    body: schemas.entryImportSchema,
    answer: schemas.importedSchema,
    status: 201,
    run: ({ ctx, params, body }) => importEntries(ctx, params.name, body),
  }),
  route({
    method: "get",
    path: "/keystores/:name/entries/:alias",
    summary: "Read an entry with its decoded chain",
    access: "pki:keystores:view",
    answer: schemas.entrySchema,
    run: ({ ctx, params }) => getEntry(ctx, params.name, params.alias),
  }),
  route({
    ...manage,
    method: "patch",
    path: "/keystores/:name/entries/:alias",
    summary: "Rename an entry",
    body: schemas.entryRenamingSchema,
    answer: savedSchema,
    run: ({ ctx, params, body }) => renameEntry(ctx, params.name, params.alias, body),
  }),
  route({
    ...manage,
    method: "delete",
    path: "/keystores/:name/entries/:alias",
    summary: "Delete an entry. Earlier versions keep it",
    query: basedOnSchema,
    answer: savedSchema,
    run: ({ ctx, params, query }) => deleteEntry(ctx, params.name, params.alias, query.basedOn),
  }),
  route({
    ...post,
    path: "/keystores/:name/entries/:alias/copy",
    summary: "Copy an entry to another store",
    body: schemas.entryCopySchema,
    answer: savedSchema,
    status: 201,
    run: ({ ctx, params, body }) => copyEntry(ctx, params.name, params.alias, body),
  }),
  route({
    ...upload,
    path: "/keystores/:name/entries/:alias/request",
    summary: "Make a certificate signing request for a key pair",
    body: schemas.newRequestSchema,
    answer: schemas.signingRequestSchema,
    run: ({ ctx, params, body }) => requestCertificate(ctx, params.name, params.alias, body),
  }),
  route({
    ...upload,
    path: "/keystores/:name/entries/:alias/reply",
    summary: "Import a CA's reply, in any order, as a key pair's chain",
    body: schemas.replySchema,
    answer: savedSchema,
    run: ({ ctx, params, body }) => importReply(ctx, params.name, params.alias, body),
  }),
  route({
    ...post,
    path: "/keystores/:name/entries/:alias/renew",
    summary: "Renew with the same names: at once if self-signed, and otherwise by a request",
    body: schemas.renewalSchema,
    answer: schemas.renewedSchema,
    run: ({ ctx, params, body }) => renewEntry(ctx, params.name, params.alias, body),
  }),
] as const;
