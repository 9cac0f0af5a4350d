import type { Metadata } from "next";

export { AccountsPage as default } from "@/components/identity/accounts/accounts-page";

export const metadata: Metadata = { title: "Accounts" };
