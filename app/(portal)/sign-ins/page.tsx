import type { Metadata } from "next";

export { SignInsPage as default } from "@/components/identity/sign-ins/sign-ins-page";

export const metadata: Metadata = { title: "Sign-ins" };
