import { listQuerySchema } from "@/lib/core/paging";
import { bringOnline, exportAuthorityKey, takeOffline } from "@/lib/pki/authorities/authority-key";
import { deleteAuthority, updateAuthority } from "@/lib/pki/authorities/change-authority";
import { createAuthority } from "@/lib/pki/authorities/create-authority";
import { getAuthority, listAuthorities } from "@/lib/pki/authorities/find-authorities";
import { acceptAuthorityReply, importAuthority } from "@/lib/pki/authorities/import-authority";
import { renewAuthority } from "@/lib/pki/authorities/renew-authority";
import { uploadCrl } from "@/lib/pki/authorities/revocation/upload-crl";
import {
  authorityChangesSchema,
  authorityExportSchema,
  authorityImportSchema,
  authorityKeySchema,
  authorityRenewalSchema,
  authoritySchema,
  authoritySummarySchema,
  certifiedAuthoritySchema,
  fileSchema,
  newAuthoritySchema,
  offlineSchema,
} from "@/lib/pki/authorities/schema";
import { UPLOAD_BODY_BYTES } from "@/lib/pki/keystores/files/schema";
import { toDownload } from "../download";
import { listRoute, route } from "../route";

const changesCa = { access: "pki:authorities:manage", fresh: true } as const;
const uploads = { ...changesCa, maxBodyBytes: UPLOAD_BODY_BYTES } as const;

export const authorityRoutes = [
  listRoute({
    path: "/authorities",
    summary: "List the certificate authorities",
    access: "pki:authorities:view",
    query: listQuerySchema,
    item: authoritySummarySchema,
    run: ({ ctx, query }) => listAuthorities(ctx, query),
  }),
  route({
    ...changesCa,
    method: "post",
    path: "/authorities",
    summary: "Create a root, a subordinate, or a request for an outside CA",
    body: newAuthoritySchema,
    answer: certifiedAuthoritySchema,
    status: 201,
    run: ({ ctx, body }) => createAuthority(ctx, body),
  }),
  route({
    ...uploads,
    method: "post",
    path: "/authorities/import",
    summary: "Import an existing CA",
    body: authorityImportSchema,
    answer: certifiedAuthoritySchema,
    status: 201,
    run: ({ ctx, body }) => importAuthority(ctx, body),
  }),
  route({
    method: "get",
    path: "/authorities/:name",
    summary: "Read an authority",
    access: "pki:authorities:view",
    answer: authoritySchema,
    run: ({ ctx, params }) => getAuthority(ctx, params.name),
  }),
  route({
    ...changesCa,
    method: "patch",
    path: "/authorities/:name",
    summary: "Change an authority's CRL lifetime or ACME settings",
    body: authorityChangesSchema,
    answer: authoritySchema,
    run: ({ ctx, params, body }) => updateAuthority(ctx, params.name, body),
  }),
  route({
    ...changesCa,
    method: "delete",
    path: "/authorities/:name",
    summary: "Delete an authority, with its key and its records",
    run: ({ ctx, params }) => deleteAuthority(ctx, params.name),
  }),
  route({
    ...changesCa,
    method: "post",
    path: "/authorities/:name/renew",
    summary: "Renew an authority's certificate, or make the request for that",
    body: authorityRenewalSchema,
    answer: certifiedAuthoritySchema,
    run: ({ ctx, params, body }) => renewAuthority(ctx, params.name, body.days),
  }),
  route({
    ...uploads,
    method: "post",
    path: "/authorities/:name/reply",
    summary: "Upload the certificate that an outside CA has signed for an authority",
    body: fileSchema,
    answer: certifiedAuthoritySchema,
    run: ({ ctx, params, body }) => acceptAuthorityReply(ctx, params.name, body.file),
  }),
  route({
    ...uploads,
    method: "post",
    path: "/authorities/:name/crl",
    summary: "Upload a CRL that was signed elsewhere",
    body: fileSchema,
    answer: authoritySchema,
    run: ({ ctx, params, body }) => uploadCrl(ctx, params.name, body.file),
  }),
  route({
    method: "post",
    path: "/authorities/:name/export",
    summary: "Download an authority's private key",
    access: "pki:authorities:export",
    fresh: true,
    body: authorityExportSchema,
    answer: "file",
    run: ({ ctx, params, body }) => exportAuthorityKey(ctx, params.name, body).then(toDownload),
  }),
  route({
    ...changesCa,
    method: "post",
    path: "/authorities/:name/offline",
    summary: "Sign a last CRL, and remove the authority's key from the portal",
    body: offlineSchema,
    answer: authoritySchema,
    run: ({ ctx, params, body }) => takeOffline(ctx, params.name, body.crlDays),
  }),
  route({
    ...uploads,
    method: "post",
    path: "/authorities/:name/online",
    summary: "Bring an offline authority's key back",
    body: authorityKeySchema,
    answer: authoritySchema,
    run: ({ ctx, params, body }) => bringOnline(ctx, params.name, body),
  }),
] as const;
