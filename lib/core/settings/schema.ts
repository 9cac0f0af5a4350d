import { z } from "zod";

function wholeNumber(min: number, max: number): z.ZodNumber {
  const message = `Enter a whole number from ${min} to ${max}.`;
  return z.number(message).int(message).min(min, message).max(max, message);
}

export const settingsSchema = z.object({
  sessionIdleMinutes: wholeNumber(2, 1440).describe("A session ends after this long without a request"),
  sessionLifetimeHours: wholeNumber(1, 720).describe("A session ends this long after its sign-in"),
  registrationDays: wholeNumber(1, 90).describe(
    "A request expires after this long without confirmation or approval",
  ),
  invitationHours: wholeNumber(1, 720).describe("A new invitation works for this long"),
  loginHistoryDays: wholeNumber(1, 3650).describe("The login history goes back this far"),
  reverseProxyUrl: z
    .union([z.literal(""), z.url({ protocol: /^https?$/ }).max(500)], "Enter an http:// or https:// address.")
    .describe("The mail variable JOC_REVERSE_PROXY_URL; the portal's own address if empty"),
});
export type Settings = z.output<typeof settingsSchema>;

export const defaultSettings: Settings = {
  sessionIdleMinutes: 30,
  sessionLifetimeHours: 12,
  registrationDays: 7,
  invitationHours: 72,
  loginHistoryDays: 90,
  reverseProxyUrl: "",
};
