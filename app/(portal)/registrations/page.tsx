import type { Metadata } from "next";

export { RegistrationsPage as default } from "@/components/registrations/registrations-page";

export const metadata: Metadata = { title: "Registrations" };
