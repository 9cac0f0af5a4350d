import type { Metadata } from "next";

export { RegisterPage as default } from "@/components/identity/join/register-page";

export const metadata: Metadata = { title: "Register" };
