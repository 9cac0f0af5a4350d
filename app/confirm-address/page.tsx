import type { Metadata } from "next";

export { ConfirmAddressPage as default } from "@/components/identity/profile/confirm-address-page";

export const metadata: Metadata = { title: "Confirm your address" };
