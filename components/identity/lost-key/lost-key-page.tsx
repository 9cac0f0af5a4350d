"use client";

import { useSearchParams } from "next/navigation";
import type { ReactNode } from "react";
import { api, call } from "@/components/api/client";
import { Progress, signInStep } from "@/components/identity/join/progress";
import { PublicPage } from "@/components/shell/public-page";
import { TextField } from "@/components/ui/form/fields";
import { Form, FormError, SubmitButton, useApiForm } from "@/components/ui/form/form";
import { Link } from "@/components/ui/link";
import { setUrlParams } from "@/components/ui/url-state";
import { RecoveryPage } from "./recovery-page";

const backToLogin = (
  <Link href="/login" className="link">
    Back to sign-in
  </Link>
);

export function LostKeyPage(): ReactNode {
  const params = useSearchParams();
  const token = params.get("token");
  if (token) return <RecoveryPage token={token} />;
  return params.has("asked") ? <CheckYourMail /> : <AskForLink />;
}

function AskForLink(): ReactNode {
  const form = useApiForm({
    defaultValues: { account: "" },
    submit: (json: { account: string }) => call(api["lost-key"].$post, { json }),
    onDone: () => setUrlParams({ asked: "1" }, "push"),
  });
  return (
    <PublicPage
      manual="signing-in#a-lost-key"
      title="Lost your key?"
      description="You get a link by mail to register a new passkey or security key. An administrator then approves it."
      footer={backToLogin}
    >
      <Form form={form} unsaved={false}>
        <TextField autoFocus name="account" label="Account name or mail address" autoComplete="username" />
        <FormError />
        <SubmitButton size="large" className="w-full">
          Mail me a link
        </SubmitButton>
      </Form>
      <p className="text-muted text-xs">
        If you have a spare, sign in with that instead, and replace the lost one on your profile.
      </p>
    </PublicPage>
  );
}

const steps = [
  { label: "Open the link in the mail", detail: "It works once, for a day." },
  { label: "Register a new passkey or security key" },
  { label: "An administrator approves" },
  signInStep,
];

function CheckYourMail(): ReactNode {
  return (
    <PublicPage
      manual="signing-in#a-lost-key"
      title="Check your mail"
      description="If that account exists and has a verified address, a mail is on its way."
      footer={backToLogin}
    >
      <Progress steps={steps} current={0} />
      <div className="space-y-1 border-t pt-4">
        <h2 className="font-medium">No mail after a few minutes?</h2>
        <ul className="list-disc space-y-1 pl-4 text-muted">
          <li>Look in your spam folder, and for an earlier mail: you get at most three a day.</li>
          <li>
            Check what you typed, and{" "}
            <Link href="/lost-key" className="link">
              ask again
            </Link>
            .
          </li>
          <li>
            Your address may not be verified. Ask an administrator to use "Replace lost key" on your account.
          </li>
        </ul>
      </div>
    </PublicPage>
  );
}
