import type { Metadata } from "next";

export { RegistrationsPage as default } from "@/components/identity/registrations/registrations-page";

export const metadata: Metadata = { title: "Registrations" };
