import type { Audience } from "@/lib/notifications";
import { announce } from "@/lib/notifications";
import type { events } from "../events";
import type { Reminders } from "./schema";
import { sampleValues } from "./values";

export function audienceOf({ to }: Reminders): Audience {
  return { typed: to, otherwise: "pki:keystores:manage" };
}

export const notices = announce<typeof events>({
  "certificate.reminded": (_db, _ctx, { facts: { reminders, values } }) => [
    {
      purpose: "reminder",
      to: audienceOf(reminders),
      options: reminders,
      content: { template: reminders, values },
    },
  ],
  "reminders.tested": (_db, ctx, { facts: mail }) => [
    {
      purpose: "test",
      to: { addresses: [mail.to] },
      options: mail,
      content: { template: { ...mail, cc: "", bcc: "" }, values: sampleValues(ctx) },
    },
  ],
});
