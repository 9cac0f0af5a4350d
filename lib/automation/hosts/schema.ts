import { z } from "zod";
import { changesSchema } from "@/lib/core/changes";
import { lineSchema, nameSchema } from "@/lib/core/text";
import { passwordSchema } from "@/lib/formats/files/schema";
import { hostSchema, portSchema } from "@/lib/pki/inventory/examine/schema";

const connectionSchema = z.object({
  address: hostSchema,
  port: portSchema,
  user: lineSchema(200).min(1, "Enter the account to log in as."),
  login: z.enum(["key", "password"]),
  proxy: z
    .string()
    .trim()
    .regex(
      /^((http|socks5):\/\/([\w.~%-]+@)?([\w.-]+|\[[\da-f:]+\]):\d{1,5})?$/i,
      "Write http://HOST:PORT or socks5://HOST:PORT, perhaps with USER@ before the host.",
    )
    .refine((proxy) => proxy === "" || URL.canParse(proxy), "This is no address.")
    .describe("`http://[USER@]HOST:PORT`, `socks5://[USER@]HOST:PORT`, or empty"),
});
export type Connection = z.output<typeof connectionSchema>;

const secrets = {
  password: passwordSchema
    .optional()
    .describe("Dropped when the address, the port, the user, the proxy or the pinned key changes"),
  proxyPassword: passwordSchema.optional().describe("Dropped when the proxy changes"),
  privateKey: z
    .string()
    .max(20_000)
    .optional()
    .describe("A login key of your own. Keystead generates one otherwise"),
  passphrase: passwordSchema.optional().describe("Of that key"),
};

const { shape } = connectionSchema;

export const newHostSchema = z.strictObject({
  name: nameSchema.describe("A shell job's `agentName`"),
  ...shape,
  port: shape.port.default(22),
  login: shape.login.default("key"),
  proxy: shape.proxy.default(""),
  ...secrets,
});
export type NewHost = z.output<typeof newHostSchema>;

export const hostChangesSchema = changesSchema(connectionSchema.extend({ name: nameSchema }), secrets);
export type HostChanges = z.output<typeof hostChangesSchema>;

const hostKeySchema = z.object({ type: z.string(), fingerprint: z.string() });

export const hostViewSchema = z.object({
  name: z.string(),
  ...shape,
  hostKey: hostKeySchema.nullable().describe("The pinned key. Nothing runs until there is one"),
  publicKey: z.string().describe("The line for the account's authorized_keys"),
  hasPassword: z.boolean(),
  holdsKeys: z
    .boolean()
    .describe("Keys are deployed here, so changes and jobs need the right to export keys"),
});
export type HostView = z.output<typeof hostViewSchema>;

export const hostTestSchema = z.object({
  result: z.enum(["working", "unpinned", "changed", "failed"]),
  message: z.string(),
  hostKey: hostKeySchema.nullable().describe("The key that the host has shown"),
});
export type HostTest = z.output<typeof hostTestSchema>;

export const pinSchema = z.strictObject({
  fingerprint: z.string().trim().max(100).describe("`SHA256:…`, as `ssh-keygen -l` prints it on the host"),
});
