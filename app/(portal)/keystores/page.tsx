import type { Metadata } from "next";

export { StoresPage as default } from "@/components/pki/keystores/stores-page";

export const metadata: Metadata = { title: "Keystores" };
