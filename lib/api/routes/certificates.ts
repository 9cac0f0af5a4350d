import { UPLOAD_BODY_BYTES } from "@/lib/formats/files/schema";
import { examinationSchema } from "@/lib/formats/views";
import { examineServer, getCertificate, listCertificates, readTimeline } from "@/lib/pki/inventory";
import {
  examinedServerSchema,
  fileToExamineSchema,
  serverToExamineSchema,
} from "@/lib/pki/inventory/examine/schema";
import {
  inventoryCertificateSchema,
  inventoryItemSchema,
  inventoryQuerySchema,
  timelineSchema,
} from "@/lib/pki/inventory/schema";
import { inWorker } from "@/lib/pki/keystores";
import { listRoute, route } from "../route";

export const certificateRoutes = [
  listRoute({
    path: "/certificates",
    summary: "List the certificates of all stores, by expiry",
    access: "pki:keystores:view",
    query: inventoryQuerySchema,
    item: inventoryItemSchema,
    run: ({ ctx, query }) => listCertificates(ctx, query),
  }),
  route({
    method: "get",
    path: "/certificates/timeline",
    summary: "Count the certificates that expire in each month",
    access: "pki:keystores:view",
    query: inventoryQuerySchema.pick({ q: true, role: true }),
    answer: timelineSchema,
    run: ({ ctx, query }) => readTimeline(ctx, query),
  }),
  route({
    method: "get",
    path: "/certificates/:sha256",
    summary: "Read a certificate, and where it is",
    access: "pki:keystores:view",
    answer: inventoryCertificateSchema,
    run: ({ ctx, params }) => getCertificate(ctx, params.sha256),
  }),
  route({
    method: "post",
    path: "/examine/file",
    summary: "Say what is in a file, without storing it",
    access: "pki:keystores:view",
    body: fileToExamineSchema,
    maxBodyBytes: UPLOAD_BODY_BYTES,
    answer: examinationSchema,
    run: ({ ctx, body: { file, ...passwords } }) => inWorker("examine", file, passwords, ctx.clock.now()),
  }),
  route({
    method: "post",
    path: "/examine/server",
    summary: "Shake hands with a TLS server, and show what it presents",
    access: "pki:examine-servers",
    body: serverToExamineSchema,
    answer: examinedServerSchema,
    run: ({ ctx, body }) => examineServer(ctx, body),
  }),
] as const;
