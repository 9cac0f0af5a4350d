"use client";

import { KeyRound } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { passLoginStep } from "./ceremonies";
import { LoginRefusal } from "./login-refusal";
import type { Login } from "./use-login";

/** A later step of a login. It waits for a click, since a browser may refuse a prompt without one. */
export function NextStep({ login, services }: { login: Login; services: string[] }): ReactNode {
  return (
    <>
      <Notice tone="success" title="That key is accepted">
        This sign-in takes one more.
      </Notice>
      <LoginRefusal error={login.error} />
      {services.map((service, index) => (
        <Button
          key={service}
          autoFocus={index === 0}
          variant="primary"
          size="large"
          icon={KeyRound}
          className="w-full"
          busy={login.busy}
          onClick={() => login.attempt(() => passLoginStep({ service }))}
        >
          Continue with {service}
        </Button>
      ))}
      <p className="flex justify-between gap-4 text-xs">
        <Link href={`/register?${new URLSearchParams({ service: services[0] ?? "" })}`} className="link">
          I have no such key yet
        </Link>
        <button type="button" className="link" onClick={login.restart}>
          Start again
        </button>
      </p>
    </>
  );
}
