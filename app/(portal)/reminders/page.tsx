import type { Metadata } from "next";

export { RemindersPage as default } from "@/components/reminders/reminders-page";

export const metadata: Metadata = { title: "Expiry reminders" };
