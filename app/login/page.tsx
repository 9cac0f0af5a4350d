import type { Metadata } from "next";

export { LoginPage as default } from "@/components/identity/session/login-page";

export const metadata: Metadata = { title: "Sign in" };
