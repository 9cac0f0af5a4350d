import type { Metadata } from "next";

export { ProfilesPage as default } from "@/components/pki/authorities/profiles-page";

export const metadata: Metadata = { title: "Certificate profiles" };
