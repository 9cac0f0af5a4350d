import type { Metadata } from "next";

export { BundlesPage as default } from "@/components/pki/bundles/bundles-page";

export const metadata: Metadata = { title: "Bundles" };
