import type { Metadata } from "next";

export { ExaminePage as default } from "@/components/pki/examine/examine-page";

export const metadata: Metadata = { title: "Examine" };
