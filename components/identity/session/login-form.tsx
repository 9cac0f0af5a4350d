"use client";

import { KeyRound, LogIn } from "lucide-react";
import { type ReactNode, useState } from "react";
import { hasCode } from "@/components/api/problem";
import { finishLoginStep } from "@/components/identity/methods/fido/ceremonies";
import { needsName } from "@/components/identity/methods/fido/needs-name";
import { useAutofill } from "@/components/identity/methods/fido/use-autofill";
import { loginStepOf } from "@/components/identity/methods/login-steps-by-type";
import { fieldError, messageOf } from "@/lib/core/errors";
import type { LoginStatus } from "@/lib/identity/login/schema";
import type { OfferedService } from "@/lib/identity/services/schema";
import { traitsOf } from "@/lib/identity/shared";
import { LoginButton, LoginName, LoginPassword, LoginStepForm } from "./login-parts";
import { LoginRefusal } from "./login-refusal";
import { OtherWays, rememberOtherWay } from "./other-ways";
import { ServiceButtons } from "./service-buttons";
import type { Login } from "./use-login";

/** One field serves all of these. A service that has no label of its own adds nothing to "Password". */
function passwordLabel(services: OfferedService[]): string {
  const labels = services.map(({ name, label }) =>
    services.length > 1 && label === name ? "Password" : label,
  );
  return [...new Set(labels)].join(" or ");
}

/** The first step of a login: one button for any passkey or security key, and the other ways folded away below it. */
export function LoginForm({ login, services }: { login: Login; services: OfferedService[] }): ReactNode {
  const withKeys = services.filter((service) => traitsOf(service).usesWebAuthn);
  const withPassword = services.filter((service) => traitsOf(service).takesPassword);
  const [typed, setTyped] = useState("");
  const [password, setPassword] = useState("");
  const [wasMainButton, setWasMainButton] = useState(true);
  // After a refusal, autofill waits until the person returns to the field.
  const [dismissed, setDismissed] = useState<unknown>();
  const offered = !login.busy && (!login.error || login.error === dismissed);
  useAutofill(withKeys, offered, (response) => login.attempt(() => finishLoginStep(response)));

  /** Of several services, the server tries each. */
  async function pass([service, other]: OfferedService[]): Promise<LoginStatus> {
    const account = typed.trim();
    if (!service) throw new Error("Choose a way to sign in.");
    if (traitsOf(service).takesPassword && !account)
      throw fieldError("account", "Enter the name of your account.", "account_required");
    // A typed password goes to a named service even if the account is no member there. So a sole one is named only if nothing else is offered.
    const isChosen = services.length === 1 || !traitsOf(service).takesPassword;
    const values = {
      service: other || !isChosen ? undefined : service.name,
      account,
      password,
      restart: true,
    };
    return loginStepOf(service).pass(values, login.goesOnTo);
  }

  function signIn(among: OfferedService[]): void {
    if (login.busy) return;
    setWasMainButton(among === withKeys);
    rememberOtherWay(among !== withKeys);
    login.attempt(() => pass(among));
  }

  const nameError = hasCode(login.error, "account_required") ? messageOf(login.error) : undefined;
  const refusal = !nameError && <LoginRefusal error={login.error} />;
  const [isNameAsked, setNameAsked] = useState(withKeys.length > 0 && withKeys.every(needsName));
  if (nameError && wasMainButton && !isNameAsked) setNameAsked(true);
  const nameField = (hint?: string): ReactNode => (
    <LoginName
      label="Account name"
      hint={hint}
      error={nameError}
      autoFocus={isNameAsked}
      autoComplete="username webauthn"
      value={typed}
      onTyped={setTyped}
      onClick={() => setDismissed(login.error)}
    />
  );

  const hasMainButton = withKeys.length > 0;
  const asksPassword = withPassword.length > 0;
  const listed = services.filter(
    (service) => !withPassword.includes(service) && (withKeys.length > 1 || !withKeys.includes(service)),
  );
  // A browser offers its saved passkeys only in a field, so there is one even where no name is needed.
  const hasOwnName = !isNameAsked && (asksPassword || hasMainButton);
  const otherWays = (hasOwnName || asksPassword || listed.length > 0) && (
    <LoginStepForm onSubmit={() => signIn(asksPassword ? withPassword : withKeys)}>
      {hasOwnName && nameField(asksPassword ? undefined : "Your browser offers its saved passkeys here.")}
      {asksPassword && (
        <LoginPassword label={passwordLabel(withPassword)} value={password} onTyped={setPassword} />
      )}
      {(!wasMainButton || !hasMainButton) && refusal}
      {asksPassword && (
        <LoginButton
          variant={hasMainButton ? "secondary" : "primary"}
          icon={LogIn}
          busy={login.busy && !wasMainButton}
        >
          Sign in with password
        </LoginButton>
      )}
      <ServiceButtons services={listed} onPick={(service) => signIn([service])} />
    </LoginStepForm>
  );
  if (!hasMainButton) return otherWays || refusal;
  return (
    <>
      <LoginStepForm onSubmit={() => signIn(withKeys)}>
        {isNameAsked && nameField()}
        {wasMainButton && refusal}
        <LoginButton icon={KeyRound} autoFocus={!isNameAsked} busy={login.busy && wasMainButton}>
          Sign in with a passkey or security key
        </LoginButton>
      </LoginStepForm>
      {otherWays && <OtherWays isNeeded={hasCode(login.error, "sign_in_failed")}>{otherWays}</OtherWays>}
    </>
  );
}
