import type { Metadata } from "next";
import type { ReactNode } from "react";
import { ApplicationPage } from "@/components/identity/applications/application-page";

export const metadata: Metadata = { title: "Application" };

export default async function Page({ params }: { params: Promise<{ name: string }> }): Promise<ReactNode> {
  return <ApplicationPage name={decodeURIComponent((await params).name)} />;
}
