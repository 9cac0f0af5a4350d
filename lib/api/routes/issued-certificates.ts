import {
  certifyEntry,
  getIssued,
  issueFromCsr,
  issueSubordinate,
  issueWithKey,
  listIssued,
  rekeyCertificate,
  releaseCertificate,
  renewCertificate,
  revokeCertificate,
} from "@/lib/pki/authorities";
import {
  csrIssuanceSchema,
  entryCertificationSchema,
  issuanceSchema,
  issuanceWithKeySchema,
  issuedQuerySchema,
  issuedSchema,
  issuedSummarySchema,
  keyIssuanceSchema,
  rekeyingSchema,
  renewalSchema,
  revocationSchema,
  subordinateIssuanceSchema,
} from "@/lib/pki/authorities/certificates/schema";
import { listRoute, route } from "../route";

const issues = {
  method: "post",
  access: "pki:authorities:issue",
  answer: issuanceSchema,
  status: 201,
} as const;
const releasesKey = {
  ...issues,
  access: "pki:authorities:issue-keys",
  fresh: true,
  answer: issuanceWithKeySchema,
} as const;
const revokes = { method: "post", access: "pki:authorities:revoke", answer: issuedSchema } as const;

export const issuedCertificateRoutes = [
  listRoute({
    path: "/authorities/:name/certificates",
    summary: "List what an authority has issued, newest first",
    access: "pki:authorities:view",
    query: issuedQuerySchema,
    item: issuedSummarySchema,
    run: ({ ctx, params, query }) => listIssued(ctx, params.name, query),
  }),
  route({
    ...issues,
    path: "/authorities/:name/certificates",
    summary: "Issue a certificate from a request",
    body: csrIssuanceSchema,
    run: ({ ctx, params, body }) => issueFromCsr(ctx, params.name, body),
  }),
  route({
    ...releasesKey,
    path: "/authorities/:name/key-pairs",
    summary: "Issue a certificate with a new key",
    body: keyIssuanceSchema,
    run: ({ ctx, params, body }) => issueWithKey(ctx, params.name, body),
  }),
  route({
    ...issues,
    path: "/authorities/:name/subordinates",
    summary: "Sign the request of a CA that runs elsewhere",
    access: "pki:authorities:manage",
    fresh: true,
    body: subordinateIssuanceSchema,
    run: ({ ctx, params, body }) => issueSubordinate(ctx, params.name, body),
  }),
  route({
    ...issues,
    path: "/keystores/:name/entries/:alias/certify",
    summary: "Issue or renew a key pair's certificate. Also needs pki:authorities:issue",
    access: "pki:keystores:manage",
    body: entryCertificationSchema,
    run: ({ ctx, params, body }) => certifyEntry(ctx, params.name, params.alias, body),
  }),
  route({
    method: "get",
    path: "/authorities/:name/certificates/:serial",
    summary: "Read an issued certificate",
    access: "pki:authorities:view",
    answer: issuedSchema,
    run: ({ ctx, params }) => getIssued(ctx, params.name, params.serial),
  }),
  route({
    ...issues,
    path: "/authorities/:name/certificates/:serial/renew",
    summary: "Renew a certificate, for its old key or a request's",
    body: renewalSchema,
    run: ({ ctx, params, body }) => renewCertificate(ctx, params.name, params.serial, body),
  }),
  route({
    ...releasesKey,
    path: "/authorities/:name/certificates/:serial/rekey",
    summary: "Renew a certificate with a new key",
    body: rekeyingSchema,
    run: ({ ctx, params, body }) => rekeyCertificate(ctx, params.name, params.serial, body),
  }),
  route({
    ...revokes,
    path: "/authorities/:name/certificates/:serial/revoke",
    summary: "Revoke a certificate, or put it on hold",
    body: revocationSchema,
    run: ({ ctx, params, body }) => revokeCertificate(ctx, params.name, params.serial, body.reason),
  }),
  route({
    ...revokes,
    path: "/authorities/:name/certificates/:serial/release",
    summary: "Take a certificate off hold",
    run: ({ ctx, params }) => releaseCertificate(ctx, params.name, params.serial),
  }),
] as const;
