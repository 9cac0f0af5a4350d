import type { Metadata } from "next";

export { HomePage as default } from "@/components/home/home-page";

export const metadata: Metadata = { title: "Home" };
