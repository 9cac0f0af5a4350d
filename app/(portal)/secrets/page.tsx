import type { Metadata } from "next";

export { SecretsPage as default } from "@/components/secrets/secrets-page";

export const metadata: Metadata = { title: "Secrets" };
