import type { Metadata } from "next";

export { ProviderWindow as default } from "@/components/identity/methods/oidc/provider-window";

export const metadata: Metadata = { title: "Sign in" };
