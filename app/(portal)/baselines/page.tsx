import type { Metadata } from "next";

export { BaselinesPage as default } from "@/components/pki/integrity/baselines-page";

export const metadata: Metadata = { title: "File integrity" };
