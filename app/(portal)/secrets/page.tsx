import type { Metadata } from "next";

export { SecretsPage as default } from "@/components/pki/secrets/secrets-page";

export const metadata: Metadata = { title: "Secrets" };
