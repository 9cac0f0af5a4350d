import type { Metadata } from "next";

export { SignOutPage as default } from "@/components/identity/session/sign-out-page";

export const metadata: Metadata = { title: "Sign out" };
