import type { Metadata } from "next";

export { ConfirmPage as default } from "@/components/identity/join/confirm-page";

export const metadata: Metadata = { title: "Confirm your address" };
