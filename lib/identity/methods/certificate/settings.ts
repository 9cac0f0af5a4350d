import { z } from "zod";

export const certificateTrustSchema = z.object({
  trust: z
    .enum(["issuers", "pinned"])
    .describe("An account has a distinguished name, or one exact certificate"),
  issuers: z
    .array(z.string().min(1).max(40_000))
    .max(20)
    .describe("CA certificates: PEM, or any file in base64"),
});

export const certificateTrustDefaults: z.output<typeof certificateTrustSchema> = {
  trust: "issuers",
  issuers: [],
};
