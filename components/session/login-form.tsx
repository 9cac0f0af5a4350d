"use client";

import { ChevronRight, KeyRound } from "lucide-react";
import { type ReactNode, useState } from "react";
import { hasCode } from "@/components/api/problem";
import { protocols, whatItTakes } from "@/components/services/protocols";
import { IconTile } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Field } from "@/components/ui/form/field";
import { Input } from "@/components/ui/inputs";
import { messageOf } from "@/lib/core/errors";
import type { OfferedService } from "@/lib/identity/services/schema";
import { finishLoginStep, passLoginStep } from "./ceremonies";
import { LoginRefusal } from "./login-refusal";
import { useAutofill } from "./use-autofill";
import type { Login } from "./use-login";

function nameHint(services: OfferedService[]): string {
  const needing = services.filter(({ fido }) => fido.requireAccount).map(({ name }) => name);
  if (needing.length === 0) return "You can leave this empty: your key knows its account.";
  return needing.length === services.length
    ? "The name that you registered."
    : `Needed only for ${needing.join(", ")}.`;
}

/** The first step of a login: with any key, with a service's key, or from the browser's autofill. */
export function LoginForm({ login, services }: { login: Login; services: OfferedService[] }): ReactNode {
  const [account, setAccount] = useState("");
  // After a refusal, autofill waits until the person returns to the field.
  const [dismissed, setDismissed] = useState<unknown>();
  const offered = !login.busy && (!login.error || login.error === dismissed);
  useAutofill(services, offered, (response) => login.attempt(() => finishLoginStep(response)));

  function signIn(service?: string): void {
    if (!login.busy)
      login.attempt(() => passLoginStep({ service, account: account.trim() || null, restart: true }));
  }

  const nameError = hasCode(login.error, "account_required") ? messageOf(login.error) : undefined;
  return (
    <form
      method="post"
      className="space-y-4"
      onSubmit={(event) => {
        event.preventDefault();
        signIn();
      }}
    >
      <Field label="Account name" hint={nameHint(services)} error={nameError}>
        {(control) => (
          <Input
            {...control}
            name="username"
            autoComplete="username webauthn"
            autoCapitalize="none"
            spellCheck={false}
            className="min-h-10"
            value={account}
            onChange={(event) => setAccount(event.target.value)}
            onClick={() => setDismissed(login.error)}
          />
        )}
      </Field>
      {!nameError && <LoginRefusal error={login.error} />}
      <Button
        type="submit"
        variant="primary"
        size="large"
        icon={KeyRound}
        busy={login.busy}
        className="w-full"
      >
        Sign in
      </Button>
      {services.length > 1 && <ServiceButtons services={services} onPick={signIn} />}
    </form>
  );
}

function ServiceButtons({
  services,
  onPick,
}: {
  services: OfferedService[];
  onPick: (name: string) => void;
}): ReactNode {
  return (
    <>
      <p className="flex items-center gap-3 text-muted text-xs before:flex-1 before:border-t after:flex-1 after:border-t">
        or choose the service
      </p>
      <ul className="-mx-2 -mb-2">
        {services.map(({ name, fido }) => (
          <li key={name}>
            <button
              type="button"
              onClick={() => onPick(name)}
              className="flex w-full items-center gap-3 rounded-lg p-2 text-left hover:bg-sunken"
            >
              <IconTile icon={protocols[fido.protocol].icon} />
              <span className="wrap-anywhere flex-1">
                <span className="block font-medium">{name}</span>
                <span className="block text-muted text-xs">{whatItTakes(fido)}</span>
              </span>
              <ChevronRight className="text-muted" />
            </button>
          </li>
        ))}
      </ul>
    </>
  );
}
