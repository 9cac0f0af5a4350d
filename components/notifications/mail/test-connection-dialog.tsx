"use client";

import { type ReactNode, useState } from "react";
import { api, call } from "@/components/api/client";
import { TextField } from "@/components/ui/form/fields";
import { useApiForm } from "@/components/ui/form/form";
import { FormDialog } from "@/components/ui/form/form-dialog";
import { Notice } from "@/components/ui/notice";
import type { ConnectionTestResult } from "@/lib/notifications/mail/connections/schema";

const successes = { sent: "The server accepted the mail", connected: "Connected, but no mail was sent" };

interface TestConnectionProps {
  name: string;
  to: string;
  onClose: () => void;
}

export function TestConnectionDialog({ name, to: firstAddress, onClose }: TestConnectionProps): ReactNode {
  const [result, setResult] = useState<ConnectionTestResult & { sent: boolean }>();
  const form = useApiForm({
    defaultValues: { to: firstAddress },
    async submit({ to }): Promise<void> {
      setResult(undefined);
      const answer = await call(api["mail-connections"][":name"].test.$post, {
        param: { name },
        json: { to: to || undefined },
      });
      setResult({ ...answer, sent: Boolean(to) });
    },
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
          title={result.ok ? successes[result.sent ? "sent" : "connected"] : "The test failed"}
        >
          <samp className="whitespace-pre-wrap font-mono text-xs">{result.answer}</samp>
        </Notice>
      )}
    </FormDialog>
  );
}
