"use client";

import { type ReactNode, useState } from "react";
import { api, call } from "@/components/api/client";
import { TextField } from "@/components/ui/form/fields";
import { useApiForm } from "@/components/ui/form/form";
import { FormDialog } from "@/components/ui/form/form-dialog";
import { Notice } from "@/components/ui/notice";
import type { ConnectionTestResult } from "@/lib/notifications/mail/connections/schema";

export function TestConnectionDialog({ name, onClose }: { name: string; onClose: () => void }): ReactNode {
  const [result, setResult] = useState<ConnectionTestResult>();
  const form = useApiForm({
    defaultValues: { to: "" },
    submit({ to }): Promise<ConnectionTestResult> {
      setResult(undefined);
      return call(api["mail-connections"][":name"].test.$post, {
        param: { name },
        json: { to: to || undefined },
      });
    },
    onDone: setResult,
  });
  return (
    <FormDialog form={form} title={`Test ${name}`} action="Run test" cancel="Close" onClose={onClose}>
      <TextField
        name="to"
        label="Send a mail to"
        type="email"
        optional
        hint="Without an address, the test only connects and logs in."
      />
      {result && (
        <Notice
          tone={result.ok ? "success" : "danger"}
          title={result.ok ? "The server accepted it" : "The test failed"}
        >
          <samp className="whitespace-pre-wrap font-mono text-xs">{result.answer}</samp>
        </Notice>
      )}
    </FormDialog>
  );
}
