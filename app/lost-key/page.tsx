import type { Metadata } from "next";

export { LostKeyPage as default } from "@/components/identity/lost-key/lost-key-page";

export const metadata: Metadata = { title: "Lost your key?" };
