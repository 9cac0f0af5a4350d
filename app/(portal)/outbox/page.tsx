import type { Metadata } from "next";

export { OutboxPage as default } from "@/components/mail/outbox-page";

export const metadata: Metadata = { title: "Outbox" };
