import { listCertificates } from "@/lib/pki/inventory";
import { inventoryItemSchema, inventoryQuerySchema } from "@/lib/pki/inventory/schema";
import {
  createSecret,
  deleteSecret,
  getRecipient,
  getSecret,
  listSecrets,
  replaceValue,
  updateSecret,
} from "@/lib/pki/secrets";
import {
  newSecretSchema,
  newValueSchema,
  recipientSchema,
  secretChangesSchema,
  secretQuerySchema,
  secretSchema,
} from "@/lib/pki/secrets/store/schema";
import { listRoute, route } from "../route";

const withValue = { access: "pki:secrets:manage", maxBodyBytes: 256 * 1024, answer: secretSchema } as const;

// No route takes a secret in the clear, and none decrypts.
export const secretRoutes = [
  listRoute({
    path: "/recipients",
    summary: "List the inventory's certificates, to encrypt for one",
    access: "pki:secrets:view",
    query: inventoryQuerySchema,
    item: inventoryItemSchema,
    run: ({ ctx, query }) => listCertificates(ctx, query),
  }),
  route({
    method: "get",
    path: "/recipients/:sha256",
    summary: "Read a certificate's public key, and whether it is fit for encryption",
    access: "pki:secrets:view",
    answer: recipientSchema,
    run: ({ ctx, params }) => getRecipient(ctx, params.sha256),
  }),
  listRoute({
    path: "/secrets",
    summary: "List the encrypted values that are kept",
    access: "pki:secrets:view",
    query: secretQuerySchema,
    item: secretSchema,
    run: ({ ctx, query }) => listSecrets(ctx, query),
  }),
  route({
    ...withValue,
    method: "post",
    path: "/secrets",
    summary: "Keep an encrypted value under a name",
    body: newSecretSchema,
    status: 201,
    run: ({ ctx, body }) => createSecret(ctx, body),
  }),
  route({
    method: "get",
    path: "/secrets/:name",
    summary: "Read an encrypted value",
    access: "pki:secrets:view",
    answer: secretSchema,
    run: ({ ctx, params }) => getSecret(ctx, params.name),
  }),
  route({
    method: "patch",
    path: "/secrets/:name",
    summary: "Rename or describe an encrypted value",
    access: "pki:secrets:manage",
    body: secretChangesSchema,
    answer: secretSchema,
    run: ({ ctx, params, body }) => updateSecret(ctx, params.name, body),
  }),
  route({
    ...withValue,
    method: "put",
    path: "/secrets/:name/value",
    summary: "Replace an encrypted value and its recipient",
    body: newValueSchema,
    run: ({ ctx, params, body }) => replaceValue(ctx, params.name, body),
  }),
  route({
    method: "delete",
    path: "/secrets/:name",
    summary: "Delete an encrypted value",
    access: "pki:secrets:manage",
    run: ({ ctx, params }) => deleteSecret(ctx, params.name),
  }),
] as const;
