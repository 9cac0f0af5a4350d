import type { Metadata } from "next";
import type { ReactNode } from "react";
import { AuthorityPage } from "@/components/pki/authorities/authority-page";

export const metadata: Metadata = { title: "Authority" };

export default async function Page({ params }: { params: Promise<{ name: string }> }): Promise<ReactNode> {
  return <AuthorityPage name={decodeURIComponent((await params).name)} />;
}
