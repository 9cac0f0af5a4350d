"use client";

import { KeyRound } from "lucide-react";
import type { ReactNode } from "react";
import type { SignInReason } from "@/components/api/send";
import { Button } from "@/components/ui/button";
import { Dialog, DialogBody } from "@/components/ui/dialog";
import { passLoginStep } from "./ceremonies";
import { LoginRefusal } from "./login-refusal";
import { useMe } from "./me";
import { NextStep } from "./next-step";
import { useLogin } from "./use-login";

const wording = {
  fresh_sign_in_required: {
    title: "Confirm that it is you",
    description: "This needs a sign-in from the last five minutes. Afterwards it goes on by itself.",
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

export default function SignInDialog({ reason, onEnd }: SignInDialogProps): ReactNode {
  const { account } = useMe();
  const login = useLogin(() => onEnd(true));
  const start = reason === "not_signed_in" ? { account, restart: true } : { reauthenticate: true };
  return (
    <Dialog {...wording[reason]} onClose={() => onEnd(false)}>
      <DialogBody>
        {login.next ? (
          <NextStep login={login} services={login.next} />
        ) : (
          <>
            <LoginRefusal error={login.error} />
            <Button
              data-autofocus
              variant="primary"
              size="large"
              icon={KeyRound}
              className="w-full"
              busy={login.busy}
              onClick={() => login.attempt(() => passLoginStep(start))}
            >
              Use your key as {account}
            </Button>
          </>
        )}
      </DialogBody>
    </Dialog>
  );
}
