import type { Metadata } from "next";

export { HostsPage as default } from "@/components/hosts/hosts-page";

export const metadata: Metadata = { title: "Hosts" };
