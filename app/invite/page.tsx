import type { Metadata } from "next";

export { InvitePage as default } from "@/components/identity/join/invite-page";

export const metadata: Metadata = { title: "Invitation" };
