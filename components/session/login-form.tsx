"use client";

import { ChevronRight, KeyRound, LogIn } from "lucide-react";
import { type ReactNode, useState } from "react";
import { api, call } from "@/components/api/client";
import { hasCode } from "@/components/api/problem";
import { kindOf, takesPassword, whatItTakes } from "@/components/services/kinds";
import { IconTile } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Field } from "@/components/ui/form/field";
import { PasswordInput } from "@/components/ui/form/password-input";
import { Input } from "@/components/ui/inputs";
import { fieldError, messageOf } from "@/lib/core/errors";
import type { LoginStatus } from "@/lib/identity/login/schema";
import type { OfferedService } from "@/lib/identity/services/schema";
import { finishLoginStep, passLoginStep } from "./ceremonies";
import { LoginRefusal } from "./login-refusal";
import { goToProvider } from "./provider-trips";
import { useAutofill } from "./use-autofill";
import type { Login } from "./use-login";

function nameHint(withKeys: OfferedService[]): string {
  const needing = withKeys.filter(({ fido }) => fido.requireAccount).map(({ name }) => name);
  if (needing.length === 0) return "You can leave this empty: your key knows its account.";
  return needing.length === withKeys.length
    ? "The name that you registered."
    : `Needed only for ${needing.join(", ")}.`;
}

/** The first step of a login: a password, any key, one service's key, the browser's autofill, or a provider. */
export function LoginForm({ login, services }: { login: Login; services: OfferedService[] }): ReactNode {
  const withKeys = services.filter(({ type }) => type === "fido");
  const asksPassword = services.some(takesPassword);
  const [typed, setTyped] = useState("");
  const [password, setPassword] = useState("");
  // After a refusal, autofill waits until the person returns to the field.
  const [dismissed, setDismissed] = useState<unknown>();
  const offered = !login.busy && (!login.error || login.error === dismissed);
  useAutofill(withKeys, offered, (response) => login.attempt(() => finishLoginStep(response)));

  async function pass(service?: OfferedService): Promise<LoginStatus> {
    const start = {
      service: (services.length === 1 ? services[0] : service)?.name,
      account: typed.trim(),
      restart: true,
    };
    if (service?.type === "oidc") return goToProvider(start, login.goesOnTo);
    if (service?.type === "certificate") return call(api.login.certificate.$post, { json: start });
    if (service || !asksPassword || (!password && withKeys.length > 0)) return passLoginStep(start);
    if (!start.account) throw fieldError("account", "Enter the name of your account.", "account_required");
    return call(api.login.password.$post, { json: { ...start, password } });
  }

  function signIn(service?: OfferedService): void {
    if (!login.busy) login.attempt(() => pass(service));
  }

  const hasFields = asksPassword || withKeys.length > 0;
  const others = services.filter((service) => !takesPassword(service));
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
      {hasFields && (
        <Field label="Account name" hint={asksPassword ? undefined : nameHint(withKeys)} error={nameError}>
          {(control) => (
            <Input
              {...control}
              name="username"
              autoComplete="username webauthn"
              autoCapitalize="none"
              spellCheck={false}
              className="min-h-10"
              value={typed}
              onChange={(event) => setTyped(event.target.value)}
              onClick={() => setDismissed(login.error)}
            />
          )}
        </Field>
      )}
      {asksPassword && (
        <Field
          label="Password"
          hint={withKeys.length > 0 ? "Leave this empty to use a key instead." : undefined}
        >
          {(control) => (
            <PasswordInput
              {...control}
              name="password"
              autoComplete="current-password"
              value={password}
              onChange={(event) => setPassword(event.target.value)}
            />
          )}
        </Field>
      )}
      {!nameError && <LoginRefusal error={login.error} />}
      {hasFields && (
        <Button
          type="submit"
          variant="primary"
          size="large"
          icon={asksPassword ? LogIn : KeyRound}
          busy={login.busy}
          className="w-full"
        >
          Sign in
        </Button>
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
    </form>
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
            <IconTile icon={kindOf(service).icon} />
            <span className="wrap-anywhere flex-1">
              <span className="block font-medium">{service.name}</span>
              <span className="block text-muted text-xs">{whatItTakes(service)}</span>
            </span>
            <ChevronRight className="text-muted" />
          </button>
        </li>
      ))}
    </ul>
  );
}
