import type { Metadata } from "next";
import type { ReactNode } from "react";
import { StorePage } from "@/components/pki/keystores/store-page";

export const metadata: Metadata = { title: "Keystore" };

export default async function Page({ params }: { params: Promise<{ name: string }> }): Promise<ReactNode> {
  return <StorePage name={decodeURIComponent((await params).name)} />;
}
