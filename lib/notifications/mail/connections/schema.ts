import { z } from "zod";
import { changesSchema } from "@/lib/core/changes";
import { lineSchema, nameSchema } from "@/lib/core/text";
import { addressSchema } from "../addresses";

export const tlsModeSchema = z
  .enum(["none", "starttls-if-offered", "starttls", "tls"])
  .describe("Never guessed from the port. `starttls` refuses a server that does not offer it");
export type TlsMode = z.output<typeof tlsModeSchema>;

const badPort = "Enter a port from 1 to 65535.";

/** Every field of a connection that can be read back. */
const connectionFieldsSchema = z.object({
  name: nameSchema,
  host: z
    .string()
    .trim()
    .toLowerCase()
    .regex(/^[a-z\d._:-]{1,253}$/, "Enter a host name or an IP address, without smtp://."),
  port: z.number(badPort).int(badPort).min(1, badPort).max(65535, badPort),
  tls: tlsModeSchema,
  caCertificate: z
    .string()
    .trim()
    .max(20_000)
    .describe("PEM of a private CA to trust instead of the public ones"),
  user: lineSchema(200),
  senderAddress: addressSchema,
  senderName: lineSchema(100).describe("`Keystead` stands for the organisation's name"),
  default: z
    .boolean()
    .describe("It sends whatever names `eMailDefault`. At first that is the only connection"),
});
export type ConnectionFields = z.output<typeof connectionFieldsSchema>;

const statusSchema = z
  .enum(["untested", "working", "failed"])
  .describe("How the last mail fared, since the server's settings last changed. Ignored in a request");
export type ConnectionStatus = z.output<typeof statusSchema>;

const password = z.string().max(1000);

export const newConnectionSchema = z.strictObject({
  ...connectionFieldsSchema.shape,
  caCertificate: connectionFieldsSchema.shape.caCertificate.default(""),
  user: connectionFieldsSchema.shape.user.default(""),
  senderName: connectionFieldsSchema.shape.senderName.default("Keystead"),
  default: connectionFieldsSchema.shape.default.optional(),
  password: password.default(""),
  status: statusSchema.optional(),
});
export type NewConnection = z.output<typeof newConnectionSchema>;

export const connectionChangesSchema = changesSchema(connectionFieldsSchema, {
  password: password.optional().describe("Left out, it is kept, unless the host changes. Empty removes it"),
  status: statusSchema.optional(),
});
export type ConnectionChanges = z.output<typeof connectionChangesSchema>;

export const connectionSchema = connectionFieldsSchema.extend({
  hasPassword: z.boolean(),
  status: statusSchema,
});
export type Connection = z.output<typeof connectionSchema>;

export const connectionTestSchema = z.object({
  to: addressSchema.optional().describe("Send a mail there. Without it, only connect and log in"),
});

export const connectionTestResultSchema = z.object({
  ok: z.boolean(),
  answer: z.string().describe("The server's own words, or why it could not be reached"),
});
export type ConnectionTestResult = z.output<typeof connectionTestResultSchema>;
