import type { Metadata } from "next";
import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { type PortalPage, pageAt } from "@/components/shell/addresses";

interface Props {
  params: Promise<{ path?: string[] }>;
}

async function requirePage({ params }: Props): Promise<PortalPage> {
  const { path = [] } = await params;
  // Next hands over the segments decoded or not, depending on who asks. Only their number matters here.
  return pageAt(`/${path.map(encodeURIComponent).join("/")}`) ?? notFound();
}

export async function generateMetadata(props: Props): Promise<Metadata> {
  return { title: (await requirePage(props)).destination.label };
}

/** Only says whether the address exists. The layout draws the page, and moves between pages without the server. */
export default async function Page(props: Props): Promise<ReactNode> {
  await requirePage(props);
  return null;
}
