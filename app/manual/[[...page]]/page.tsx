import type { Metadata } from "next";
import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { ManualFrame } from "@/components/shell/manual-frame";
import { runningServer } from "@/lib/server/running-server";

interface Props {
  params: Promise<{ page?: string[] }>;
}

async function requirePage({ params }: Props): Promise<Parameters<typeof ManualFrame>[0]> {
  const name = (await params).page?.join("/") ?? "";
  return { name, ...((await runningServer().readManualPage(name)) ?? notFound()) };
}

export async function generateMetadata(props: Props): Promise<Metadata> {
  return { title: (await requirePage(props)).title };
}

export default async function Page(props: Props): Promise<ReactNode> {
  return <ManualFrame {...(await requirePage(props))} />;
}
