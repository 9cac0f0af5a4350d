import type { Metadata } from "next";

export { RemindersPage as default } from "@/components/pki/inventory/reminders-page";

export const metadata: Metadata = { title: "Expiry reminders" };
