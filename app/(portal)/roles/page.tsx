import type { Metadata } from "next";

export { RolesPage as default } from "@/components/identity/roles/roles-page";

export const metadata: Metadata = { title: "Roles" };
