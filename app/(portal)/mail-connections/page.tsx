import type { Metadata } from "next";

export { ConnectionsPage as default } from "@/components/mail/connections-page";

export const metadata: Metadata = { title: "Mail connections" };
