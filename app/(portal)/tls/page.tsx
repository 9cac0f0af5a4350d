import type { Metadata } from "next";

export { TlsPage as default } from "@/components/pki/tls/tls-page";

export const metadata: Metadata = { title: "Portal TLS" };
