import { exportCertificates, exportPrivateKey, exportPublicPart, exportStore } from "@/lib/pki/keystores";
import {
  certificatesExportSchema,
  keyExportSchema,
  publicExportSchema,
  storeExportSchema,
} from "@/lib/pki/keystores/exports/schema";
import { toDownload } from "../download";
import { route } from "../route";

const releasesKeys = { method: "post", access: "pki:keystores:export", fresh: true, answer: "file" } as const;

export const keystoreExportRoutes = [
  route({
    ...releasesKeys,
    path: "/keystores/:name/export",
    summary: "Download a store with its keys",
    body: storeExportSchema,
    run: ({ ctx, params, body }) => exportStore(ctx, params.name, body).then(toDownload),
  }),
  route({
    ...releasesKeys,
    path: "/keystores/:name/entries/:alias/private-key",
    summary: "Download an entry's private key",
    body: keyExportSchema,
    run: ({ ctx, params, body }) => exportPrivateKey(ctx, params.name, params.alias, body).then(toDownload),
  }),
  route({
    method: "post",
    path: "/keystores/:name/export-certificates",
    summary: "Download a store's certificates as a truststore",
    access: "pki:keystores:view",
    body: certificatesExportSchema,
    answer: "file",
    run: ({ ctx, params, body }) => exportCertificates(ctx, params.name, body).then(toDownload),
  }),
  route({
    method: "get",
    path: "/keystores/:name/entries/:alias/export",
    summary: "Download an entry's certificate, chain or public key",
    access: "pki:keystores:view",
    query: publicExportSchema,
    answer: "file",
    run: ({ ctx, params, query }) => exportPublicPart(ctx, params.name, params.alias, query).then(toDownload),
  }),
] as const;
