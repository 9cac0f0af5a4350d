"use client";

import { LogOut } from "lucide-react";
import { useSearchParams } from "next/navigation";
import type { ReactNode } from "react";
import { PublicPage } from "@/components/shell/public-page";
import { Button, ButtonLink } from "@/components/ui/button";
import { returnPath } from "./return-path";
import { useSignOut } from "./use-sign-out";

/** Where an application sends someone to sign out. Any link can lead here, so it asks. */
export function SignOutPage(): ReactNode {
  const signOut = useSignOut(returnPath(useSearchParams().get("next")));
  return (
    <PublicPage
      title="Sign out?"
      description="This ends your session here, and with it your access to each application."
    >
      <Button variant="primary" size="large" icon={LogOut} className="w-full" onClick={signOut}>
        Sign out
      </Button>
      <ButtonLink href="/" size="large" className="w-full">
        Stay signed in
      </ButtonLink>
    </PublicPage>
  );
}
