"use client";

import type { ReactNode } from "react";
import { PublicPage } from "@/components/shell/public-page";
import { Button } from "@/components/ui/button";
import { CodeBlock } from "@/components/ui/code";

export default function ErrorPage({ error }: { error: Error }): ReactNode {
  return (
    <PublicPage
      title="This page stopped working"
      description="What you saved is safe. After an upgrade of the portal, reloading is all it takes."
    >
      <CodeBlock>{error.message}</CodeBlock>
      <Button variant="primary" size="large" className="w-full" onClick={() => window.location.reload()}>
        Reload
      </Button>
    </PublicPage>
  );
}
