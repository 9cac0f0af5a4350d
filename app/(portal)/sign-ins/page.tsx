import type { Metadata } from "next";

export { SignInsPage as default } from "@/components/sign-ins/sign-ins-page";

export const metadata: Metadata = { title: "Sign-ins" };
