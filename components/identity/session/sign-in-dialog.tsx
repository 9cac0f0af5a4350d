"use client";

import { type ReactNode, useState } from "react";
import type { SignInReason } from "@/components/api/send";
import { Dialog, DialogBody } from "@/components/ui/dialog";
import { Select } from "@/components/ui/inputs";
import { Skeleton } from "@/components/ui/loaded";
import { traitsOf } from "@/lib/identity/shared";
import { useMe } from "./me";
import { NextStep } from "./next-step";
import { StepForm } from "./step-form";
import { type Login, useLogin } from "./use-login";
import { usePortal } from "./use-portal";

const wording = {
  fresh_sign_in_required: {
    title: "Confirm that it is you",
    description: "This needs a sign-in from the last five minutes. Your action then continues.",
  },
  not_signed_in: {
    title: "Your session has ended",
    description: "Sign in again to go on where you were. What you typed is still there.",
    // Whoever finds the screen unattended must not read the page.
    backdrop: "bg-canvas",
  },
};

interface SignInDialogProps {
  reason: SignInReason;
  onEnd: (signedIn: boolean) => void;
}

/** The service that the session came through, which gives the same roles again, or else any that starts a login. */
function FirstStep({ login }: { login: Login }): ReactNode {
  const { account, services: passed } = useMe();
  const first = usePortal().data?.services.filter(({ firstStep }) => firstStep);
  const [chosen, setChosen] = useState(passed[0]);
  const service = first?.find(({ name }) => name === chosen) ?? first?.[0];
  if (!first || !service) return <Skeleton />;
  const action = traitsOf(service).usesWebAuthn
    ? `Use your passkey or security key as ${account}`
    : `Continue with ${service.label}`;
  return (
    <>
      {!first.some(({ name }) => name === passed[0]) && first.length > 1 && (
        <Select
          aria-label="Way to sign in"
          options={first.map(({ name, label }) => ({ value: name, label }))}
          value={service.name}
          onChange={({ target }) => setChosen(target.value)}
        />
      )}
      <StepForm
        isFirst
        key={service.name}
        login={login}
        service={service}
        account={account}
        action={action}
      />
    </>
  );
}

export function SignInDialog({ reason, onEnd }: SignInDialogProps): ReactNode {
  const login = useLogin(() => onEnd(true));
  return (
    <Dialog {...wording[reason]} onClose={() => onEnd(false)}>
      <DialogBody>{login.next ? <NextStep login={login} /> : <FirstStep login={login} />}</DialogBody>
    </Dialog>
  );
}
