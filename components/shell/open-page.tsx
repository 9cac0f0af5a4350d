"use client";

import { Lock } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import { ButtonLink } from "@/components/ui/button";
import { Code } from "@/components/ui/code";
import { EmptyState } from "@/components/ui/empty-state";
import { Skeleton } from "@/components/ui/loaded";
import { Page } from "@/components/ui/page";
import { type PortalPage, titleOf } from "./addresses";
import { loadedPage, loadPage } from "./page-scripts";
import { useMayOpen } from "./use-is-open";

function Content({ page }: { page: PortalPage }): ReactNode {
  const [outcome, setOutcome] = useState<"loaded" | Error>();
  useEffect(() => {
    loadPage(page.pattern).then(() => setOutcome("loaded"), setOutcome);
  }, [page.pattern]);

  const Component = loadedPage(page.pattern);
  if (Component) return <Component name={page.item ?? ""} />;
  if (outcome instanceof Error) throw outcome;
  return (
    <Page title={titleOf(page)}>
      <div data-awaits-script>
        <Skeleton />
      </div>
    </Page>
  );
}

/** The page at the current address: at once if its script is there, and until then its frame. */
export function OpenPage({ page }: { page: PortalPage }): ReactNode {
  const mayOpen = useMayOpen();
  if (!page.isGuarded || mayOpen(page.destination)) return <Content page={page} />;
  return (
    <EmptyState
      heading="h1"
      icon={Lock}
      title="This page is not open to you"
      action={<ButtonLink href="/">Go home</ButtonLink>}
    >
      It needs the permission <Code>{page.destination.permission}</Code>. An administrator can give you a role
      that has it.
    </EmptyState>
  );
}
