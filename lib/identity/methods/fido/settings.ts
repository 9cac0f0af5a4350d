import { z } from "zod";

const transports = ["usb", "nfc", "ble", "smart-card", "hybrid", "internal"] as const;

const badTimeout = "Enter a whole number of seconds from 1 to 600.";

export const fidoSchema = z.object({
  protocol: z.enum(["fido2", "passkey"]),
  requireAccount: z.boolean().describe("Signing in starts with the account's name"),
  timeout: z.number(badTimeout).int(badTimeout).min(1, badTimeout).max(600, badTimeout),
  transports: z.array(z.enum(transports)).max(20).describe("Empty accepts any. Needs `requireAccount`"),
  userVerification: z
    .enum(["required", "preferred", "discouraged"])
    .describe("FIDO2 fixes this at `required`"),
  acceptRoaming: z
    .boolean()
    .describe("A Passkeys service also takes phones and security keys. FIDO2 ignores this"),
});
export type FidoSettings = z.output<typeof fidoSchema>;

export const fidoDefaults: FidoSettings = {
  protocol: "fido2",
  requireAccount: false,
  timeout: 120,
  transports: [],
  userVerification: "required",
  acceptRoaming: false,
};
