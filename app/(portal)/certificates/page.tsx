import type { Metadata } from "next";

export { CertificatesPage as default } from "@/components/pki/inventory/certificates-page";

export const metadata: Metadata = { title: "Certificates" };
