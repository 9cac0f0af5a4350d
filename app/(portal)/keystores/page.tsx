import type { Metadata } from "next";

export { StoresPage as default } from "@/components/keystores/stores-page";

export const metadata: Metadata = { title: "Keystores" };
