"use client";

import { useQuery } from "@tanstack/react-query";
import { useRouter } from "next/navigation";
import { type ReactNode, useEffect } from "react";
import { api, call } from "@/components/api/client";
import { hasCode } from "@/components/api/problem";
import { LoadFailure } from "@/components/ui/loaded";
import { MeContext } from "./me";
import { loginPath } from "./return-path";
import { SignInInPlace } from "./sign-in-in-place";

/** Shows its children to someone who is signed in, and sends everyone else to the login and back. */
export function SignedIn({ children }: { children: ReactNode }): ReactNode {
  const router = useRouter();
  const me = useQuery({ queryKey: ["me"], queryFn: () => call(api.me.$get), gcTime: 0 });
  const isStranger = hasCode(me.error, "not_signed_in");
  useEffect(() => {
    if (isStranger) router.replace(loginPath(window.location));
  }, [isStranger, router]);

  if (!me.data || isStranger) {
    return (
      <main aria-busy={!me.error || isStranger}>
        {me.error && !isStranger && <LoadFailure error={me.error} retry={me.refetch} />}
      </main>
    );
  }
  return (
    <MeContext value={me.data}>
      <SignInInPlace />
      {children}
    </MeContext>
  );
}
