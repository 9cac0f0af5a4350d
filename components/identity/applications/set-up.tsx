"use client";

import { type ReactNode, useState } from "react";
import { usePortal } from "@/components/identity/session/use-portal";
import { CodeBlock } from "@/components/ui/code";
import { CopyButton } from "@/components/ui/copy-field";
import { Loaded } from "@/components/ui/loaded";
import { Notice } from "@/components/ui/notice";
import { Segments } from "@/components/ui/segments";
import type { Snippet } from "@/lib/identity";
import type { ApplicationFields } from "@/lib/identity/applications/schema";
import { snippetsFor } from "@/lib/identity/shared";

function Snippets({ snippets }: { snippets: Snippet[] }): ReactNode {
  const [chosen, setChosen] = useState("");
  const snippet = snippets.find(({ label }) => label === chosen) ?? snippets[0];
  if (!snippet) return null;
  const options = snippets.map(({ label }) => ({ value: label, label }));
  return (
    <div className="space-y-3">
      <div className="flex flex-wrap items-center justify-between gap-2">
        <Segments label="For" options={options} value={snippet.label} onChange={setChosen} />
        <CopyButton value={snippet.text} />
      </div>
      <p className="text-muted">{snippet.hint}</p>
      <CodeBlock keepsLines>{snippet.text}</CodeBlock>
    </div>
  );
}

export function SetUp({ application }: { application: ApplicationFields }): ReactNode {
  return (
    <>
      <Loaded query={usePortal()}>
        {({ url }) => <Snippets snippets={snippetsFor(url, application)} />}
      </Loaded>
      {application.type === "forward-auth" && (
        <Notice>
          The application gets the headers Remote-User, Remote-Email, Remote-Email-Verified and Remote-Groups.
          A link to /.keystead/sign-out signs people out.
        </Notice>
      )}
    </>
  );
}
