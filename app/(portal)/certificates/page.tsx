import type { Metadata } from "next";

export { CertificatesPage as default } from "@/components/certificates/certificates-page";

export const metadata: Metadata = { title: "Certificates" };
