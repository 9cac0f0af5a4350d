import type { Metadata } from "next";
import type { ReactNode } from "react";
import { BaselinePage } from "@/components/pki/integrity/baseline-page";

export const metadata: Metadata = { title: "Baseline" };

export default async function Page({ params }: { params: Promise<{ name: string }> }): Promise<ReactNode> {
  return <BaselinePage name={decodeURIComponent((await params).name)} />;
}
