import type { Metadata } from "next";

export { AuthoritiesPage as default } from "@/components/pki/authorities/authorities-page";

export const metadata: Metadata = { title: "Authorities" };
