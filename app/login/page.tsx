import type { Metadata } from "next";

export { LoginPage as default } from "@/components/session/login-page";

export const metadata: Metadata = { title: "Sign in" };
