import type { Metadata } from "next";

export { ServicesPage as default } from "@/components/identity/services/services-page";

export const metadata: Metadata = { title: "Identity services" };
