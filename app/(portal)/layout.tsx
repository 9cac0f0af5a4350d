import type { ReactNode } from "react";
import { SignedIn } from "@/components/identity/session/signed-in";
import { Shell } from "@/components/shell/shell";

export default function PortalLayout({ children }: { children: ReactNode }): ReactNode {
  return (
    <SignedIn>
      <Shell>{children}</Shell>
    </SignedIn>
  );
}
