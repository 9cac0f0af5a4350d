import type { Metadata } from "next";

export { ProfilePage as default } from "@/components/identity/profile/profile-page";

export const metadata: Metadata = { title: "Your profile" };
