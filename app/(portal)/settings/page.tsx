import type { Metadata } from "next";

export { SettingsPage as default } from "@/components/operations/settings/settings-page";

export const metadata: Metadata = { title: "Settings" };
