import type { Metadata } from "next";
import type { ReactNode } from "react";
import { BundlePage } from "@/components/pki/bundles/bundle-page";

export const metadata: Metadata = { title: "Bundle" };

export default async function Page({ params }: { params: Promise<{ name: string }> }): Promise<ReactNode> {
  return <BundlePage name={decodeURIComponent((await params).name)} />;
}
