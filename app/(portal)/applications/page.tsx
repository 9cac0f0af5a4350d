import type { Metadata } from "next";

export { ApplicationsPage as default } from "@/components/identity/applications/applications-page";

export const metadata: Metadata = { title: "Applications" };
