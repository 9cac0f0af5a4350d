import type { Metadata } from "next";

export { ExaminePage as default } from "@/components/examine/examine-page";

export const metadata: Metadata = { title: "Examine" };
