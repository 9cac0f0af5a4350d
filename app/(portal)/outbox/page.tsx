import type { Metadata } from "next";

export { OutboxPage as default } from "@/components/notifications/mail/outbox-page";

export const metadata: Metadata = { title: "Outbox" };
