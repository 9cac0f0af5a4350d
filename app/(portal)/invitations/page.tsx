import type { Metadata } from "next";

export { InvitationsPage as default } from "@/components/identity/accounts/invitations-page";

export const metadata: Metadata = { title: "Invitations" };
