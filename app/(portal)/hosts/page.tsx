import type { Metadata } from "next";

export { HostsPage as default } from "@/components/automation/hosts/hosts-page";

export const metadata: Metadata = { title: "Hosts" };
