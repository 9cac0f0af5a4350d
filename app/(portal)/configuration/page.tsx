import type { Metadata } from "next";

export { ConfigurationPage as default } from "@/components/operations/configuration/configuration-page";

export const metadata: Metadata = { title: "Import and export" };
