import type { Metadata } from "next";
import type { ReactNode } from "react";
import { PublicPage } from "@/components/shell/public-page";
import { ButtonLink } from "@/components/ui/button";

export const metadata: Metadata = { title: "Not found" };

export default function NotFound(): ReactNode {
  return (
    <PublicPage
      title="There is no such page"
      description="The address may be mistyped, or cut short on its way to you."
      footer={<ButtonLink href="/">Go home</ButtonLink>}
    />
  );
}
