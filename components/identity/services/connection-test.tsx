"use client";

import { Check, PlugZap } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useFormContext } from "react-hook-form";
import { changesBetween } from "@/components/api/changes";
import { api, call } from "@/components/api/client";
import { useAction } from "@/components/api/use-action";
import { Button } from "@/components/ui/button";
import { Input } from "@/components/ui/inputs";
import { ErrorNotice, Notice } from "@/components/ui/notice";
import { FormSection } from "@/components/ui/section";
import type { Service } from "@/lib/identity/services/schema";

interface ConnectionTestProps {
  service: Service;
  /** Whether the server can be asked for a person by name. */
  looksUpNames?: boolean;
}

export function ConnectionTest({ service, looksUpNames }: ConnectionTestProps): ReactNode {
  const { getValues } = useFormContext<Service>();
  const [account, setAccount] = useState("");
  const test = useAction(
    () => {
      const changes = changesBetween({ ...service, secret: "" }, { secret: "", ...getValues() });
      return call(api["identity-service-tests"].$post, { json: { service: service.name, changes, account } });
    },
    { inlineError: true },
  );
  const result = test.data;
  return (
    <FormSection title="Test" description="Tries the settings as they stand here, saved or not.">
      <div className="flex gap-2">
        {looksUpNames && (
          <Input
            aria-label="A name to look up"
            placeholder="A name to look up (optional)"
            className="max-w-xs"
            value={account}
            onChange={({ target }) => setAccount(target.value)}
            onKeyDown={(event) => {
              if (event.key !== "Enter") return;
              event.preventDefault();
              test.mutate();
            }}
          />
        )}
        <Button icon={PlugZap} busy={test.isPending} onClick={() => test.mutate()}>
          Test
        </Button>
      </div>
      <ErrorNotice error={test.error} />
      {result && (
        <Notice tone={result.ok ? "success" : "danger"} title={result.problem ?? "It works"}>
          <ul className="space-y-0.5">
            {result.findings.map((finding) => (
              <li key={finding} className="flex gap-1.5">
                <Check className="mt-0.75 size-3.5" />
                {finding}
              </li>
            ))}
          </ul>
        </Notice>
      )}
    </FormSection>
  );
}
