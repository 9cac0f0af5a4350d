import type { Metadata } from "next";

export { ApplicationsPage as default } from "@/components/applications/applications-page";

export const metadata: Metadata = { title: "Applications" };
