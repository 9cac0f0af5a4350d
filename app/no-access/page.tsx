import type { Metadata } from "next";

export { NoAccessPage as default } from "@/components/identity/applications/no-access-page";

export const metadata: Metadata = { title: "No access" };
