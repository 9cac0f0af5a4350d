import type { Metadata } from "next";

export { ConnectionsPage as default } from "@/components/notifications/mail/connections-page";

export const metadata: Metadata = { title: "Mail connections" };
