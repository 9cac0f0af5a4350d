"use client";

import { type ReactNode, useState } from "react";
import { api, call } from "@/components/api/client";
import { kindOf, takesPassword } from "@/components/services/kinds";
import { Button } from "@/components/ui/button";
import { Field } from "@/components/ui/form/field";
import { PasswordInput } from "@/components/ui/form/password-input";
import { Input } from "@/components/ui/inputs";
import type { LoginStatus } from "@/lib/identity/login/schema";
import type { OfferedService } from "@/lib/identity/services/schema";
import { passLoginStep } from "./ceremonies";
import { LoginRefusal } from "./login-refusal";
import { goToProvider, statusAfterTrip, visitProvider } from "./provider-trips";
import type { Login } from "./use-login";

interface StepFormProps {
  login: Login;
  service: OfferedService;
  account: string;
  /** It starts a login anew. */
  isFirst?: boolean;
  action: string;
}

/** One step for a known account. It waits for a click, since a browser may refuse a prompt without one. */
export function StepForm({ login, service, account, isFirst, action }: StepFormProps): ReactNode {
  const [name, setName] = useState(account);
  const [password, setPassword] = useState("");
  const start = { service: service.name, restart: isFirst };

  async function pass(): Promise<LoginStatus> {
    if (service.type === "fido") return passLoginStep({ ...start, account });
    if (service.type === "certificate") return call(api.login.certificate.$post, { json: start });
    if (takesPassword(service))
      return call(api.login.password.$post, { json: { ...start, account: name, password } });
    return login.goesOnTo ? goToProvider(start, login.goesOnTo) : visitProvider(start).then(statusAfterTrip);
  }

  return (
    <form
      method="post"
      className="space-y-4"
      onSubmit={(event) => {
        event.preventDefault();
        event.stopPropagation();
        login.attempt(pass);
      }}
    >
      {service.type === "ldap" && (
        <Field label="Name in the directory">
          {(control) => (
            <Input
              {...control}
              autoComplete="username"
              value={name}
              onChange={({ target }) => setName(target.value)}
            />
          )}
        </Field>
      )}
      {takesPassword(service) && (
        <Field label="Password">
          {(control) => (
            <PasswordInput
              {...control}
              autoFocus
              data-autofocus
              autoComplete="current-password"
              value={password}
              onChange={({ target }) => setPassword(target.value)}
            />
          )}
        </Field>
      )}
      <LoginRefusal error={login.error} />
      <Button
        type="submit"
        autoFocus={!takesPassword(service)}
        data-autofocus={takesPassword(service) ? undefined : true}
        variant="primary"
        size="large"
        icon={kindOf(service).icon}
        className="w-full"
        // Nothing tells us when a provider's window is closed, so the button must go on working.
        busy={login.busy && service.type !== "oidc"}
      >
        {action}
      </Button>
    </form>
  );
}
