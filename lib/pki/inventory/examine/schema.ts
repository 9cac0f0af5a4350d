import { z } from "zod";
import { passwordSchema, uploadSchema } from "@/lib/formats/files/schema";
import { certificateSchema, warningSchema } from "@/lib/formats/views";

export const fileToExamineSchema = z.strictObject({
  file: uploadSchema,
  password: passwordSchema.optional(),
  keyPassword: passwordSchema.optional(),
});

export const hostSchema = z
  .string()
  .trim()
  .regex(/^[\p{L}\p{M}\p{N}_.:[\]-]{1,253}$/u, "Enter a host name or an IP address.");

const portRange = "Enter a port from 1 to 65535.";

export const portSchema = z.number(portRange).int(portRange).min(1, portRange).max(65_535, portRange);

export const serverToExamineSchema = z.strictObject({
  host: hostSchema,
  port: portSchema.default(443),
  serverName: hostSchema.optional().describe("The name to ask for and to check, if it is not the host"),
  timeout: z.number().min(1).max(30).default(10).describe("Seconds"),
});
export type ServerToExamine = z.output<typeof serverToExamineSchema>;

export const examinedServerSchema = z.object({
  protocol: z.string(),
  cipher: z.string(),
  chain: z.array(certificateSchema).describe("In the order in which the server sent it"),
  warnings: z.array(warningSchema),
});
export type ExaminedServer = z.output<typeof examinedServerSchema>;
