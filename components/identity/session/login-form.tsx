"use client";

import { ChevronRight, KeyRound, LogIn } from "lucide-react";
import { type ReactNode, useState } from "react";
import { hasCode } from "@/components/api/problem";
import { finishLoginStep } from "@/components/identity/methods/fido/ceremonies";
import { nameHint } from "@/components/identity/methods/fido/name-hint";
import { useAutofill } from "@/components/identity/methods/fido/use-autofill";
import { loginStepOf } from "@/components/identity/methods/login-steps-by-type";
import { variantOf } from "@/components/identity/methods/presentations-by-type";
import { IconTile } from "@/components/ui/badge";
import { fieldError, messageOf } from "@/lib/core/errors";
import type { LoginStatus } from "@/lib/identity/login/schema";
import type { OfferedService } from "@/lib/identity/services/schema";
import { traitsOf } from "@/lib/identity/shared";
import { LoginButton, LoginName, LoginPassword, LoginStepForm } from "./login-parts";
import { LoginRefusal } from "./login-refusal";
import type { Login } from "./use-login";

/** The first step of a login: a password, any key, one service's key, the browser's autofill, or a provider. */
export function LoginForm({ login, services }: { login: Login; services: OfferedService[] }): ReactNode {
  const withKeys = services.filter((service) => traitsOf(service).usesWebAuthn);
  const withPassword = services.filter((service) => traitsOf(service).takesPassword);
  const asksPassword = withPassword.length > 0;
  const [typed, setTyped] = useState("");
  const [password, setPassword] = useState("");
  // After a refusal, autofill waits until the person returns to the field.
  const [dismissed, setDismissed] = useState<unknown>();
  const offered = !login.busy && (!login.error || login.error === dismissed);
  useAutofill(withKeys, offered, (response) => login.attempt(() => finishLoginStep(response)));

  /** Without a chosen service, the server tries all that take a password, or all that use WebAuthn. */
  async function pass(chosen?: OfferedService): Promise<LoginStatus> {
    const account = typed.trim();
    const service = chosen ?? (password ? withPassword[0] : (withKeys[0] ?? withPassword[0]));
    if (!service) throw new Error("Choose a service.");
    if (traitsOf(service).takesPassword && !account)
      throw fieldError("account", "Enter the name of your account.", "account_required");
    const name = (services.length === 1 ? service : chosen)?.name;
    return loginStepOf(service).pass({ service: name, account, password, restart: true }, login.goesOnTo);
  }

  function signIn(service?: OfferedService): void {
    if (!login.busy) login.attempt(() => pass(service));
  }

  const hasFields = asksPassword || withKeys.length > 0;
  const others = services.filter((service) => !withPassword.includes(service));
  const nameError = hasCode(login.error, "account_required") ? messageOf(login.error) : undefined;
  return (
    <LoginStepForm onSubmit={signIn}>
      {hasFields && (
        <LoginName
          label="Account name"
          hint={asksPassword ? undefined : nameHint(withKeys)}
          error={nameError}
          autoComplete="username webauthn"
          value={typed}
          onTyped={setTyped}
          onClick={() => setDismissed(login.error)}
        />
      )}
      {asksPassword && (
        <LoginPassword
          hint={
            withKeys.length > 0 ? "Leave this empty to use a passkey or security key instead." : undefined
          }
          value={password}
          onTyped={setPassword}
        />
      )}
      {!nameError && <LoginRefusal error={login.error} />}
      {hasFields && (
        <LoginButton icon={asksPassword ? LogIn : KeyRound} busy={login.busy}>
          Sign in
        </LoginButton>
      )}
      {others.length > 0 && (services.length > 1 || !hasFields) && (
        <>
          {hasFields && (
            <p className="flex items-center gap-3 text-muted text-xs before:flex-1 before:border-t after:flex-1 after:border-t">
              or choose the service
            </p>
          )}
          <ServiceButtons services={others} onPick={signIn} />
        </>
      )}
    </LoginStepForm>
  );
}

function ServiceButtons(props: {
  services: OfferedService[];
  onPick: (service: OfferedService) => void;
}): ReactNode {
  return (
    <ul className="-mx-2 -mb-2 first:-mt-2">
      {props.services.map((service) => (
        <li key={service.name}>
          <button
            type="button"
            onClick={() => props.onPick(service)}
            className="flex w-full items-center gap-3 rounded-lg p-2 text-left hover:bg-sunken"
          >
            <IconTile icon={variantOf(service).icon} />
            <span className="wrap-anywhere flex-1">
              <span className="block font-medium">{service.name}</span>
              <span className="block text-muted text-xs">{variantOf(service).takes}</span>
            </span>
            <ChevronRight className="text-muted" />
          </button>
        </li>
      ))}
    </ul>
  );
}
